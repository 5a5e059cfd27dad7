package io.twopoint.newton;

import io.twopoint.core.SolveFailure;
import io.twopoint.core.Tolerances;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * One run of Newton's method from one guess. It takes the steps of {@link DampedNewton} and decides when they have
 * converged: roughly, for a point on a continuation path, or to a tolerance.
 *
 * <p>The criterion is the usual one for a contracting iteration: with contraction θ, the error after a step Δ is at most
 * ‖Δ‖ θ / (1 - θ). See P. Deuflhard, Newton Methods for Nonlinear Problems (Springer, 2004), section 2.1.
 */
public final class NewtonRun<T, R> {
    /** The relative error to which a continuation point is found. It only has to start the next run. */
    private static final double ROUGH_TOLERANCE = 2e-3;

    /** Generous, because far from the solution of u'' = exp(u) a step gains only 1 in the exponent. */
    private static final int MAX_STEPS = 200;

    /** A corrector that needs more steps than this is cheaper to repeat with a shorter continuation step. */
    private static final int MAX_CORRECTOR_STEPS = 12;

    /** The largest relative residual of a solution. It catches steps that are small for the wrong reason. */
    private static final double MAX_RESIDUAL = 1e-6;

    /** When a run ends a step early, residual × condition number must be within this fraction of the tolerance. */
    private static final double EARLY_RESIDUAL = 1e-4;

    /** Condition number × relative error must be below this, in the manner of the Kantorovich condition h ≤ 1/2. */
    private static final double KANTOROVICH_BOUND = 0.05;

    private final NonlinearSystem<T, R> system;
    private final T guess;
    private final NewtonLog log;
    private DampedNewton<T, R> newton;
    private double tolerance;

    public NewtonRun(NonlinearSystem<T, R> system, T guess, NewtonLog log) {
        this.system = system;
        this.guess = guess;
        this.log = log;
        this.newton = new DampedNewton<>(system, guess, log);
    }

    public T current() {
        return newton.current();
    }

    /** The steps so far, or since the run started again. */
    public DampedNewton<T, R> iteration() {
        return newton;
    }

    /** Converges roughly within a few steps, as the corrector of a continuation, or returns false. */
    public boolean correct() {
        return withRestart(() -> convergeRoughly(MAX_CORRECTOR_STEPS, false)).isPresent();
    }

    /** Converges roughly with all the patience of a full run, as at the start of a continuation, or returns false. */
    public boolean approach() {
        return withRestart(() -> convergeRoughly(MAX_STEPS, true)).isPresent();
    }

    /** Converges to a relative tolerance, from the guess or from where an earlier call stopped. */
    public Optional<Root<T, R>> converge(double asked) {
        return withRestart(() -> convergeTo(asked));
    }

    public void reportFailure() {
        newton.reportFailure();
    }

    /** If untested steps fail, starts again from the guess and tests every step. */
    private <G> Optional<G> withRestart(Supplier<Optional<G>> iteration) {
        Optional<G> result = iteration.get();
        if (result.isPresent() || !newton.skippedTests()) {
            return result;
        }
        log.testEveryStep();
        newton = new DampedNewton<>(system, guess, log);
        return iteration.get();
    }

    private Optional<T> convergeRoughly(int maxSteps, boolean patient) {
        Magnitudes sizeAtStart = newton.size();
        while (newton.steps().size() < maxSteps
                && newton.advance(DampedNewton.EARLY_ACCURACY)
                && (patient || !newton.isBarelyMoving())) {
            if (newton.isUndamped()
                    && isRoughlyConverged(
                            patient ? newton.size() : newton.size().max(sizeAtStart))) {
                return Optional.of(newton.current());
            }
        }
        return Optional.empty();
    }

    private boolean isRoughlyConverged(Magnitudes size) {
        return newton.remaining().relativeTo(size) <= ROUGH_TOLERANCE
                && newton.lastStep().relativeTo(size) <= 0.1;
    }

    private Optional<Root<T, R>> convergeTo(double asked) {
        tolerance = asked;
        while (newton.steps().size() < MAX_STEPS && newton.advance(tolerance / 2)) {
            try {
                Optional<Root<T, R>> root =
                        isOneStepAway() ? finish(false) : isTwoStepsAway() ? finish(true) : Optional.empty();
                if (root.isPresent()) {
                    return root;
                }
            } catch (SolveFailure failure) {
                newton.giveUp(failure);
                break;
            }
        }
        return Optional.empty();
    }

    /** Whether the next step should be within the tolerance, or the steps are small and no longer shrink. */
    private boolean isOneStepAway() {
        double last = newton.lastStep().relativeTo(newton.size());
        double next = newton.contraction() * newton.remaining().relativeTo(newton.size());
        boolean close = next <= tolerance / 10 && last <= 0.01;
        boolean stagnant = last <= DampedNewton.NEGLIGIBLE_STEP && newton.contraction() > 0.5;
        return newton.isUndamped() && (close || stagnant);
    }

    /** Whether the next step should leave an error within the tolerance, so that the one after it can be saved. */
    private boolean isTwoStepsAway() {
        double next = newton.expectedStep();
        return newton.isUndamped() && next * (next / newton.lastStep().relativeTo(newton.size())) <= tolerance / 10;
    }

    /**
     * Takes a step with all checks. It ends the run if nothing is left to gain and the residual is small.
     *
     * @param early whether the step is large enough to hide a slower convergence, which the residual must then rule out
     */
    private Optional<Root<T, R>> finish(boolean early) {
        NonlinearSystem.CheckedStep<T, R> step = system.checkedStep(newton.current(), tolerance / 2);
        boolean isNoise = newton.moveTo(step.target(), step.error());
        Magnitudes error = newton.remaining();
        if (!isNoise && !(error.relativeTo(newton.size()) <= tolerance / 4)) {
            return Optional.empty();
        }
        double uncertainty = newton.lastStep().plus(step.error()).relativeTo(newton.size());
        if (!(step.conditionNumber() * uncertainty <= KANTOROVICH_BOUND)) {
            // Near a singular Jacobian, what is left of the error can hide a slow drift, as of a front between two
            // wells. Small steps then prove nothing until the error is far below the distance to singularity.
            tighten(
                    KANTOROVICH_BOUND / step.conditionNumber() / 10,
                    isNoise,
                    SolveFailure.Code.NO_UNIQUE_SOLUTION,
                    "The Jacobian is singular at the solution, to working precision.");
            return Optional.empty();
        }
        NonlinearSystem.Residual residual = step.residual().get();
        if (!residual.settled()) {
            // Steps that still change the Jacobian have to be seen above the error of the linear solves.
            tighten(
                    tolerance,
                    isNoise,
                    SolveFailure.Code.NOT_CONVERGED,
                    "its steps fell to round-off while the equation still missed (if a term is very stiff, soften it)");
            return Optional.empty();
        }
        double allowed = early
                ? EARLY_RESIDUAL * tolerance / Math.max(1, step.conditionNumber())
                : Math.max(MAX_RESIDUAL, tolerance);
        return residual.relative() <= allowed
                ? Optional.of(new Root<>(
                        step.target(),
                        step.result(),
                        error,
                        residual.relative(),
                        log.steps(),
                        List.copyOf(newton.steps()),
                        OptionalDouble.empty()))
                : Optional.empty();
    }

    /** Lowers the tolerance to this at the most, and further if the last step was noise. Refuses if it cannot. */
    private void tighten(double bound, boolean isNoise, SolveFailure.Code code, String refusal) {
        if (isNoise && tolerance <= Tolerances.TIGHTEST) {
            throw new SolveFailure(code, refusal);
        }
        tolerance = Math.max(Tolerances.TIGHTEST, Math.min(isNoise ? tolerance / 100 : tolerance, bound));
    }
}
