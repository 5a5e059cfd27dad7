package io.twopoint.scalar.nonlinear;

import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Expr;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.ScalarProblem;
import io.twopoint.scalar.TrialFunction;
import io.twopoint.scalar.collocation.AdaptiveSolver;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** One run of Newton's method: it takes a {@link Stepper}'s steps, and decides when they have arrived. */
final class Newton<T, R> {
    /** Far from the solution of u'' = exp(u), a step gains only 1 in the exponent. */
    private static final int MAX_STEPS = 200;

    /** A run along a continuation that needs more than this has been asked for too long a stride. */
    private static final int MAX_STEPS_ON_PATH = 12;

    /** A station along a continuation is reached once the steps to come add up to this share of max |u|. */
    static final double NEAR = 2e-3;

    /** On a branch, they must also be below this share of the longest step. */
    private static final double SHRUNK = 0.02;

    /** The relative residual that a converged solution may have, at the most. */
    private static final double RESIDUAL = 1e-6;

    /** What {@link Residual#unsettled} may be if no kink lets u flip about it at round-off. */
    private static final double SMOOTHLY_SETTLED = 1e-11;

    /** After an early finish, the residual times the Jacobian's amplification may be this share of the tolerance. */
    private static final double EARLY_RESIDUAL = 1e-4;

    /** The error times the Jacobian's amplification must be below this, in the manner of Kantorovich's condition. */
    private static final double CERTAIN = 0.05;

    private final Space<T, R> space;
    private final Expr guess;
    private final Progress progress;
    private final Poles<T, R> poles;
    private Stepper<T, R> stepper;
    private double tolerance;

    Newton(Space<T, R> space, Expr guess, Progress progress) {
        this.space = space;
        this.guess = guess;
        this.progress = progress;
        this.poles = new Poles<>(space);
        this.stepper = new Stepper<>(space, poles, guess, progress);
    }

    /** Where it has got to. */
    Expr function() {
        return space.function(stepper.current());
    }

    int stepCount() {
        return stepper.steps().size();
    }

    /** The steps so far, or those of the second try. */
    Stepper<T, R> stepper() {
        return stepper;
    }

    Space<T, R> space() {
        return space;
    }

    /** A station on a continuation: good enough to start the next from. */
    Optional<Newton<T, R>> approach() {
        return persist(() -> nearWithin(MAX_STEPS_ON_PATH, false));
    }

    /** The same with all the patience of a full run, for the start of a continuation. */
    Optional<Newton<T, R>> reach() {
        return persist(() -> nearWithin(MAX_STEPS, true));
    }

    /** From the guess, or on from a station. */
    Optional<Converged<R>> converge(double asked) {
        return persist(() -> convergeTo(asked));
    }

    void reportFailure() {
        stepper.reportFailure();
    }

    /** Where bold steps fail, starts again and tests every step. */
    private <G> Optional<G> persist(Supplier<Optional<G>> iteration) {
        Optional<G> result = iteration.get();
        if (result.isPresent() || !stepper.skippedTests()) {
            return result;
        }
        progress.turnCautious();
        stepper = new Stepper<>(space, poles, guess, progress);
        return iteration.get();
    }

    private Optional<Newton<T, R>> nearWithin(int most, boolean mayCrawl) {
        double sizeAtStart = stepper.size();
        while (stepCount() < most && stepper.advance(Stepper.ROUGH) && (mayCrawl || !stepper.isCrawling())) {
            if (stepper.isUndamped() && isNear(mayCrawl ? stepper.size() : Math.max(stepper.size(), sizeAtStart))) {
                return Optional.of(this);
            }
        }
        return Optional.empty();
    }

    /** On a branch the steps must also be seen to shrink, since max |u| says little where u is a temperature in kelvin. */
    private boolean isNear(double size) {
        double remaining = stepper.remaining();
        boolean shrunk = remaining <= SHRUNK * stepper.longestStep() || stepper.lastStep() <= Stepper.SMALL * size / 10;
        return remaining <= NEAR * size && stepper.lastStep() <= 0.1 * size && (shrunk || !progress.watchesBranch());
    }

    private Optional<Converged<R>> convergeTo(double asked) {
        tolerance = asked;
        while (stepCount() < MAX_STEPS && stepper.advance(tolerance / 2)) {
            try {
                Optional<Converged<R>> result =
                        isReady() ? finish(false) : isNearlyReady() ? finish(true) : Optional.empty();
                if (result.isPresent()) {
                    return result;
                }
            } catch (SolveFailure failure) {
                stepper.giveUp(failure);
                break;
            }
        }
        return Optional.empty();
    }

    /** Whether the next step should be within the tolerance, or the steps are small and no longer shrink. */
    private boolean isReady() {
        double size = stepper.size();
        boolean close = stepper.contraction() * stepper.remaining() <= tolerance * size / 10
                && stepper.lastStep() <= 0.01 * size;
        boolean stagnant = stepper.lastStep() <= Stepper.SMALL * size && stepper.contraction() > 0.5;
        return stepper.isUndamped() && (close || stagnant);
    }

    /** Whether the step after the next should be. */
    private boolean isNearlyReady() {
        double next = stepper.expectedStep();
        return stepper.isUndamped() && next * (next / stepper.lastStep()) <= tolerance * stepper.size() / 10;
    }

    /**
     * A step with all checks. It ends the run if nothing is left to gain and the equation and the conditions hold.
     *
     * @param early whether the step is large enough to hide a slower convergence, which the residual must then rule out
     */
    private Optional<Converged<R>> finish(boolean early) {
        ScalarProblem instance = space.instance();
        LinearProblem linear = instance.linearise(space.state(stepper.current()));
        Space.Checked<T, R> checked = space.solveAndCheck(linear, stepper.current(), tolerance / 2);
        T solution = checked.trial();
        boolean isNoise = stepper.moveTo(solution, checked.error());
        double error = stepper.remaining();
        if (!isNoise && !(error <= tolerance * stepper.size() / 4)) {
            return Optional.empty();
        } else if (!(checked.conditionNumber() * (stepper.lastStep() + checked.error()) <= CERTAIN * stepper.size())) {
            // Near a singular Jacobian, what is left of the error can hide a slow drift, as of a front between two
            // wells. Small steps then prove nothing until the error is far smaller than the gap.
            tighten(
                    CERTAIN / checked.conditionNumber() / 10,
                    isNoise,
                    SolveFailure.Code.NO_UNIQUE_SOLUTION,
                    "The Jacobian is singular at the solution, to working precision.");
            return Optional.empty();
        } else if (poles.lieAlong(solution)) {
            throw new SolveFailure(
                    SolveFailure.Code.NOT_CONVERGED, "it ended on a curve that passes through a pole of the equation");
        }
        TrialFunction state = space.state(solution);
        Residual residual = Residual.of(instance, state, stepper.size(), space.samples(solution), linear);
        double unsettled = space.samplesAtSwitches(solution)
                .map(samples -> Residual.of(instance, state, stepper.size(), samples, linear))
                .orElse(residual)
                .unsettled();
        double allowed = early
                ? EARLY_RESIDUAL * tolerance / Math.max(1, checked.conditionNumber())
                : Math.max(RESIDUAL, tolerance);
        if (!(unsettled <= (instance.switchesWithU() ? RESIDUAL : SMOOTHLY_SETTLED))) {
            // Steps that still change the Jacobian have to be seen above the error of the linear solves.
            tighten(
                    tolerance,
                    isNoise,
                    SolveFailure.Code.NOT_CONVERGED,
                    "its steps fell to round-off while the equation still missed (if a term is very stiff, soften it)");
            return Optional.empty();
        }
        return residual.relative() <= allowed
                ? Optional.of(new Converged<>(
                        checked.result(),
                        state,
                        error,
                        residual.relative(),
                        progress.steps(),
                        List.copyOf(stepper.steps()),
                        OptionalDouble.empty()))
                : Optional.empty();
    }

    /** Lowers the tolerance to this at the most, and further if the last step was noise. Refuses if it can go no lower. */
    private void tighten(double most, boolean isNoise, SolveFailure.Code code, String refusal) {
        if (isNoise && tolerance <= AdaptiveSolver.FINEST) {
            throw new SolveFailure(code, refusal);
        }
        tolerance = Math.max(AdaptiveSolver.FINEST, Math.min(isNoise ? tolerance / 100 : tolerance, most));
    }
}
