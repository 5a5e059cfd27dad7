package io.twopoint.scalar.nonlinear;

import io.twopoint.continuation.NonlinearProblem;
import io.twopoint.continuation.PseudoTransient;
import io.twopoint.core.Interval;
import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Trees;
import io.twopoint.newton.Magnitudes;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.ScalarProblem;
import io.twopoint.scalar.TrialFunction;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * One second-order equation as a system for Newton's method. Each step linearises the differential equation about the
 * current function, and solves that linear boundary value problem in a {@link FunctionSpace}. See R. E. Bellman and
 * R. E. Kalaba, Quasilinearization and Nonlinear Boundary-Value Problems (Elsevier, 1965).
 */
final class Quasilinearisation<T, R> implements NonlinearProblem<T, R> {
    /** The limit on {@link EquationResidual#unsettled} where a kink lets u flip about it at round-off. */
    private static final double SETTLED_AT_SWITCHES = 1e-6;

    /** The same limit for a smooth equation. */
    private static final double SETTLED = 1e-11;

    private final Function<ScalarProblem, FunctionSpace<T, R>> spaces;
    private final ScalarProblem problem;
    private final FunctionSpace<T, R> space;
    private final Poles<T, R> poles;

    Quasilinearisation(ScalarProblem problem, Function<ScalarProblem, FunctionSpace<T, R>> spaces) {
        this.spaces = spaces;
        this.problem = problem;
        this.space = spaces.apply(problem);
        this.poles = new Poles<>(space);
    }

    FunctionSpace<T, R> space() {
        return space;
    }

    @Override
    public Step<T> step(T at, double accuracy) {
        TrialFunction state = space.state(at);
        FunctionSpace.Solved<T> solved = space.solve(problem.linearise(state), at, accuracy);
        return new Step<>() {
            @Override
            public T target() {
                return solved.trial();
            }

            @Override
            public T simplified(T trial) {
                return space.solveOnMeshOf(problem.linearise(state, space.state(trial)), solved.trial());
            }

            @Override
            public boolean crossesPole(T trial) {
                return poles.lieBetween(state, trial);
            }

            /** A second-order operator is symmetric in a weighted inner product, so this is its Morse index. */
            @Override
            public int branchIndex() {
                return solved.morseIndex().getAsInt();
            }
        };
    }

    @Override
    public CheckedStep<T, R> checkedStep(T at, double tolerance) {
        LinearProblem linear = problem.linearise(space.state(at));
        FunctionSpace.Checked<T, R> checked = space.solveAndCheck(linear, at, tolerance);
        return new CheckedStep<>(
                checked.trial(),
                checked.result(),
                Magnitudes.of(checked.error()),
                checked.conditionNumber(),
                () -> residual(checked.trial(), linear));
    }

    private Residual residual(T solution, LinearProblem solved) {
        if (poles.lieAlong(solution)) {
            throw new SolveFailure(
                    SolveFailure.Code.NOT_CONVERGED, "it ended on a curve that passes through a pole of the equation");
        }
        TrialFunction state = space.state(solution);
        double size = space.size(solution);
        EquationResidual residual = EquationResidual.of(problem, state, size, space.samples(solution), solved);
        double unsettled = space.samplesAtSwitches(solution)
                .map(samples -> EquationResidual.of(problem, state, size, samples, solved))
                .orElse(residual)
                .unsettled();
        return new Residual(
                residual.relative(), unsettled <= (problem.switchesWithU() ? SETTLED_AT_SWITCHES : SETTLED));
    }

    @Override
    public T interpolate(T from, T to, double fraction) {
        return space.interpolate(from, to, fraction);
    }

    @Override
    public Magnitudes size(T iterate) {
        return Magnitudes.of(space.size(iterate));
    }

    @Override
    public Magnitudes distance(T a, T b) {
        return Magnitudes.of(space.distance(a, b));
    }

    @Override
    public double relativeResidual(T iterate) {
        return EquationResidual.of(problem, space.state(iterate), space.size(iterate), space.samples(iterate), null)
                .relative();
    }

    /** A function on another domain is stretched over this one. */
    @Override
    public T adopt(T neighbour) {
        Interval from = space.domain(neighbour);
        Interval to = problem.domain();
        if (from.equals(to)) {
            return space.start(space.function(neighbour));
        }
        Expr x =
                Expr.X.minus(Expr.of(to.low())).times(from.width() / to.width()).plus(Expr.of(from.low()));
        return space.start(
                Trees.withVariable(List.of(space.function(neighbour)), x).get(0));
    }

    @Override
    public Iterable<T> defaultGuesses() {
        // The stream is lazy, so the other guesses are worked out only if the first fails.
        return () -> Stream.<Supplier<List<Expr>>>of(
                        () -> List.of(Guesses.standard(problem)), () -> Guesses.others(problem))
                .flatMap(guesses -> guesses.get().stream())
                .map(space::start)
                .iterator();
    }

    @Override
    public Optional<Homotopy<T, R>> homotopy(T guess) {
        DiffusionHomotopy homotopy = DiffusionHomotopy.toward(problem, space.function(guess));
        return homotopy.isUsable()
                ? Optional.of(
                        new Homotopy<>(t -> new Quasilinearisation<>(homotopy.at(t), spaces), homotopy.firstStep()))
                : Optional.empty();
    }

    @Override
    public PseudoTransient.Evolution<T> evolution(T at) {
        return new ParabolicStep<>(space, poles, at);
    }
}
