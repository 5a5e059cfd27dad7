package io.twopoint.scalar.nonlinear;

import io.twopoint.continuation.PseudoTransient;
import io.twopoint.core.Budget;
import io.twopoint.core.Interval;
import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Elementary;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Interpolation;
import io.twopoint.expression.Program;
import io.twopoint.expression.Table;
import io.twopoint.newton.NewtonLog;
import io.twopoint.newton.NewtonRun;
import io.twopoint.newton.Root;
import io.twopoint.polynomial.Extremes;
import io.twopoint.polynomial.PiecewisePolynomial;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.ScalarProblem;
import io.twopoint.scalar.TrialFunction;
import io.twopoint.scalar.collocation.Approximation;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * Looks for a second solution beside an unstable one. Newton's method is started from the solution plus multiples of its
 * most unstable mode, of either sign and of growing size. If the evolution u_t = -F(u) leaves the solution for a stable
 * one, that one lies in this direction, and for a scalar equation it lies wholly on one side. The search is a heuristic
 * of bounded cost: a solution that it finds is certain, but finding none proves nothing.
 */
public final class RivalSearch {
    /** Tight enough to tell apart temperatures in kelvin that differ by a thousandth. */
    private static final double TOLERANCE = 1e-8;

    /** Two solutions are the same if they differ by less than this fraction of the amplitude that matters. */
    private static final double SAME = 1e-4;

    /** The search gives up after this many Newton steps. More finds little else, and delays every unstable answer. */
    private static final int MAX_STEPS = 250;

    /** The multiples of the mode to start from, in units of the amplitude at which the nonlinearity begins to tell. */
    private static final double[] AMPLITUDES = {2, -2, 6, -6, 20, -20};

    /** The nonlinearity tells once it changes the linearised equation's coefficients by this fraction. */
    private static final double NONLINEAR = 0.1;

    /** Inverse iterations for the mode, which only has to point the right way. */
    private static final int MODE_ITERATIONS = 3;

    /** The most samples that a guess may have, to fit in a message. */
    private static final int MAX_SAMPLES = 65;

    /**
     * Another solution.
     *
     * @param guess evenly spaced values from which Newton's method was seen to reach it; empty if none was found
     */
    public record Rival(Interval range, boolean stable, List<BigDecimal> guess) {}

    private final ScalarProblem problem;
    private final Quasilinearisation<PiecewisePolynomial, Approximation> system;
    private final FunctionSpace<PiecewisePolynomial, Approximation> space;
    private final IntPredicate allowsSamples;
    private int steps;

    /** @param allowsSamples whether a guess may have this many values */
    public RivalSearch(ScalarProblem problem, IntPredicate allowsSamples, Budget budget) {
        this.problem = problem;
        this.system = new Quasilinearisation<>(problem, each -> new AdaptiveSpace(each, budget));
        this.space = system.space();
        this.allowsSamples = allowsSamples;
    }

    /** A solution other than the one that this function approximates, a stable one by preference. */
    public Optional<Rival> besides(Expr solution) {
        try {
            return converge(space.start(solution)).flatMap(this::besides).map(this::describe);
        } catch (SolveFailure failure) {
            return Optional.empty();
        }
    }

    private Optional<Root<PiecewisePolynomial, Approximation>> besides(Root<PiecewisePolynomial, Approximation> own) {
        PiecewisePolynomial u = own.solution();
        LinearProblem jacobian = own.result().solution().problem();
        Expr mode = unstableMode(u, jacobian);
        double unit = nonlinearAmplitude(u, jacobian, mode);
        Root<PiecewisePolynomial, Approximation> unstable = null;
        for (int k = 0; k < AMPLITUDES.length && steps < MAX_STEPS && Double.isFinite(unit); k++) {
            Optional<Root<PiecewisePolynomial, Approximation>> found = converge(shifted(u, mode, AMPLITUDES[k] * unit))
                    .filter(other -> !areSame(u, other.solution(), unit));
            if (found.filter(RivalSearch::isStable).isPresent()) {
                return found;
            }
            unstable = unstable == null ? found.orElse(null) : unstable;
        }
        // Where no stable solution exists, the first stable mode leads to the next of a series.
        Expr phase = Expr.X
                .minus(Expr.of(problem.domain().low()))
                .times(own.result().solution().morseIndex()
                        * Math.PI
                        / problem.domain().width());
        Expr wave = mode.times(Elementary.COS.of(phase));
        for (int k = 0; k < AMPLITUDES.length && unstable == null && steps < MAX_STEPS && Double.isFinite(unit); k++) {
            unstable = converge(shifted(u, wave, AMPLITUDES[k] * unit))
                    .filter(other -> !areSame(u, other.solution(), unit))
                    .orElse(null);
        }
        for (int sign = 1; sign >= -1 && steps < MAX_STEPS && Double.isFinite(unit); sign -= 2) {
            NewtonLog log = new NewtonLog();
            Optional<PiecewisePolynomial> settled = PseudoTransient.settle(system, shifted(u, mode, sign * unit), log);
            steps += log.steps();
            Optional<Root<PiecewisePolynomial, Approximation>> found =
                    settled.flatMap(this::converge).filter(other -> !areSame(u, other.solution(), unit));
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.ofNullable(unstable);
    }

    /**
     * The eigenfunction of the lowest eigenvalue, scaled to size 1, by inverse iteration. The shift makes the reaction
     * positive everywhere, so it lies below that eigenvalue, and each iterate is positive as the mode is.
     */
    private Expr unstableMode(PiecewisePolynomial u, LinearProblem jacobian) {
        double shift = system.evolution(u).slowestRate();
        Expr mode = Expr.ONE;
        for (int k = 0; k < MODE_ITERATIONS; k++) {
            PiecewisePolynomial next = space.solve(jacobian.homogeneous().pulledToward(mode, shift), u, 1e-3)
                    .trial();
            mode = space.function(next).times(1 / space.size(next));
        }
        return mode;
    }

    /** The least multiple of the mode, within a factor 2, at which the linearisation fails. Infinite if it never does. */
    private double nonlinearAmplitude(PiecewisePolynomial u, LinearProblem jacobian, Expr mode) {
        double scale = space.size(u) > 0 ? space.size(u) : 1;
        double amplitude = scale;
        boolean fails = linearisationFails(u, jacobian, mode, amplitude);
        for (int k = 0; k < 60; k++) {
            double next = fails ? amplitude / 2 : amplitude * 2;
            if (linearisationFails(u, jacobian, mode, next) != fails) {
                return Math.max(amplitude, next);
            }
            amplitude = next;
        }
        return fails ? scale : Double.POSITIVE_INFINITY;
    }

    /** Whether the coefficients change noticeably, each as a rate, beside the fastest growth that the reaction allows. */
    private boolean linearisationFails(PiecewisePolynomial u, LinearProblem jacobian, Expr mode, double amplitude) {
        double wavenumber = Math.PI / problem.domain().width();
        double allowed = NONLINEAR * system.evolution(u).slowestRate();
        for (int sign = 1; sign >= -1; sign -= 2) {
            try {
                LinearProblem moved =
                        problem.linearise(TrialFunction.of(space.function(u).plus(mode.times(sign * amplitude))));
                Program changes = Program.of(
                        moved.diffusion().minus(jacobian.diffusion()).times(wavenumber * wavenumber),
                        moved.balance().b().minus(jacobian.balance().b()).times(wavenumber),
                        moved.balance().c().minus(jacobian.balance().c()));
                for (double x : space.samples(u).x()) {
                    if (!(Arrays.stream(changes.at(x)).map(Math::abs).sum() < allowed)) {
                        return true;
                    }
                }
            } catch (SolveFailure outsideDomain) {
                return true;
            }
        }
        return false;
    }

    private PiecewisePolynomial shifted(PiecewisePolynomial u, Expr mode, double amplitude) {
        return space.start(space.function(u).plus(mode.times(amplitude)));
    }

    private Optional<Root<PiecewisePolynomial, Approximation>> converge(PiecewisePolynomial start) {
        NewtonLog log = new NewtonLog();
        Optional<Root<PiecewisePolynomial, Approximation>> root =
                new NewtonRun<>(system, start, log).converge(TOLERANCE);
        steps += log.steps();
        return root.filter(found -> found.result().meets(10 * TOLERANCE));
    }

    private boolean areSame(PiecewisePolynomial a, PiecewisePolynomial b, double unit) {
        return space.distance(a, b) <= SAME * unit + 100 * TOLERANCE * space.size(a);
    }

    private static boolean isStable(Root<PiecewisePolynomial, Approximation> root) {
        return root.result().solution().morseIndex() == 0;
    }

    /** With the shortest array of rounded samples from which Newton's method comes back to it. */
    private Rival describe(Root<PiecewisePolynomial, Approximation> rival) {
        PiecewisePolynomial u = rival.solution();
        Interval range = Extremes.of(u);
        double spread = Math.max(range.width(), 100 * TOLERANCE * range.magnitude());
        int decimals = spread > 0 ? 2 - (int) Math.floor(Math.log10(spread)) : 0;
        for (int count = 5; count <= MAX_SAMPLES; count = 2 * count - 1) {
            double[] x = evenPoints(count);
            // A guess need not meet the conditions, and is often better without the solution's boundary layers.
            for (double inset : new double[] {0, (x[1] - x[0]) / 2}) {
                Interval inner = new Interval(x[0] + inset, x[count - 1] - inset);
                List<BigDecimal> samples = Arrays.stream(x)
                        .mapToObj(at -> BigDecimal.valueOf(u.value(inner.nearest(at)))
                                .setScale(decimals, RoundingMode.HALF_EVEN)
                                .stripTrailingZeros())
                        .toList();
                if (allowsSamples.test(count) && leadsTo(u, x, samples, spread)) {
                    return new Rival(range, isStable(rival), samples);
                }
            }
        }
        return new Rival(range, isStable(rival), List.of());
    }

    private double[] evenPoints(int count) {
        Interval domain = problem.domain();
        double[] x = new double[count];
        Arrays.setAll(x, k -> k == count - 1 ? domain.high() : domain.low() + domain.width() * k / (count - 1));
        return x;
    }

    private boolean leadsTo(PiecewisePolynomial u, double[] x, List<BigDecimal> samples, double spread) {
        Table guess = Table.of(
                x, samples.stream().mapToDouble(BigDecimal::doubleValue).toArray(), Interpolation.LINEAR);
        return converge(space.start(Expr.call(guess, Expr.X)))
                .filter(found -> areSame(u, found.solution(), spread))
                .isPresent();
    }
}
