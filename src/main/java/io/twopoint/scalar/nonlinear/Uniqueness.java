package io.twopoint.scalar.nonlinear;

import io.twopoint.core.Budget;
import io.twopoint.core.Interval;
import io.twopoint.core.Side;
import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Program;
import io.twopoint.expression.Trees;
import io.twopoint.polynomial.PiecewisePolynomial;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.RobinCondition;
import io.twopoint.scalar.ScalarProblem;
import io.twopoint.scalar.TrialFunction;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Tests for signs that a nonlinear problem has more than one solution. */
public final class Uniqueness {
    /** The Jacobian is examined at this many steps along a segment. More can find a narrower band of instability. */
    private static final int SEGMENT_STEPS = 32;

    /** The shift that tests for a family, as a fraction of max |u|: far above the solution's error, and still local. */
    private static final double SHIFT = 1e-3;

    private static final int EVEN_SAMPLES = 256;

    /** A guess nearly solves the problem if its residual is below this fraction of the equation's terms. */
    private static final double NEARLY_SOLVED = 0.05;

    private final ScalarProblem problem;
    private final AdaptiveSpace space;
    private final Budget budget;

    public Uniqueness(ScalarProblem problem, Budget budget) {
        this.problem = problem;
        this.budget = budget;
        this.space = new AdaptiveSpace(problem, budget);
    }

    /**
     * Whether the maximum principle rules out two solutions in the range between these functions. Their difference would
     * be a null vector of the mean Jacobian, which has none if it, or its adjoint, takes the constant 1 to a function that
     * is nowhere negative. The adjoint covers conservation laws such as Burgers' equation. See Protter and Weinberger,
     * Maximum Principles in Differential Equations (1967), chapter 1.
     */
    public boolean holdsBetween(Expr from, Expr to) {
        boolean direct = true;
        boolean adjoint = true;
        try {
            double[] x = DoubleStream.concat(
                            DoubleStream.of(evenSamples(problem.domain())),
                            Stream.of(from, to)
                                    .flatMapToDouble(u -> DoubleStream.of(
                                            space.samples(space.start(u)).x())))
                    .toArray();
            for (int k = 0; k <= SEGMENT_STEPS && (direct || adjoint); k++) {
                double fraction = (double) k / SEGMENT_STEPS;
                LinearProblem jacobian = problem.linearise(
                        TrialFunction.of(from.times(1 - fraction).plus(to.times(fraction))));
                LinearProblem.Balance terms = jacobian.balance();
                Expr reaction = terms.c().over(terms.m());
                direct &= isDissipative(jacobian, Side.LEFT)
                        && isDissipative(jacobian, Side.RIGHT)
                        && outweighs(reaction, jacobian.flux().p(), x);
                adjoint &= jacobian.left().isDirichlet()
                        && jacobian.right().isDirichlet()
                        && outweighs(reaction, terms.b().over(terms.m()), x);
            }
        } catch (SolveFailure failure) {
            return false;
        }
        return direct || adjoint;
    }

    private static boolean isDissipative(LinearProblem jacobian, Side side) {
        RobinCondition condition = jacobian.condition(side);
        return condition.isDirichlet() || side.inward() * condition.slopePerValue() >= 0;
    }

    /** Whether reaction ≥ flow' at all these points, but for rounding. */
    private boolean outweighs(Expr reaction, Expr flow, double[] x) {
        budget.check();
        Program both = Program.of(reaction, Derivative.of(flow, Expr.X));
        return Arrays.stream(x).mapToObj(both::at).allMatch(at -> at[0] - at[1] >= -1e-9 * Math.abs(at[1]));
    }

    private static double[] evenSamples(Interval domain) {
        double[] x = new double[EVEN_SAMPLES];
        Arrays.setAll(x, k -> domain.low() + domain.width() * (k + 0.47) / EVEN_SAMPLES);
        return x;
    }

    public boolean isNearlySolvedBy(Expr guess) {
        try {
            PiecewisePolynomial at = space.start(guess);
            return EquationResidual.of(problem, space.state(at), space.size(at), space.samples(at), null)
                            .relative()
                    <= NEARLY_SOLVED;
        } catch (SolveFailure failure) {
            return false;
        }
    }

    /**
     * Refuses a solution that stays one when a constant is added or taken away. A smooth equation would have a singular
     * Jacobian there. One with a kink in u may not, if the solution lies on the kink and the family on its other side.
     */
    public static void refuseFlatFamily(ScalarProblem problem, TrialFunction solution) {
        if (!problem.switchesWithU() || givesValue(problem, Side.LEFT) || givesValue(problem, Side.RIGHT)) {
            return;
        }
        Program u = Program.of(solution.u());
        double size = Arrays.stream(evenSamples(problem.domain()))
                .map(x -> Math.abs(u.at(x)[0]))
                .max()
                .orElse(0);
        for (int sign = 1; sign >= -1; sign -= 2) {
            double shift = sign * SHIFT * (size > 0 ? size : 1);
            if (ignoresShift(problem, solution, shift)) {
                throw new SolveFailure(
                        SolveFailure.Code.NO_UNIQUE_SOLUTION,
                        "Neither the equation nor the conditions change if u is " + (sign > 0 ? "raised" : "lowered")
                                + " by a constant, so there is a family of solutions. Fix u at one end, or add a term that depends on u there.");
            }
        }
    }

    private static boolean givesValue(ScalarProblem problem, Side side) {
        return problem.end(side)
                .linear()
                .filter(condition -> condition.alpha() != 0)
                .isPresent();
    }

    /** Whether the shift changes no part of the problem by more than the solution's own error could. */
    private static boolean ignoresShift(ScalarProblem problem, TrialFunction solution, double shift) {
        Interval domain = problem.domain();
        return ignoresShift(problem, problem.form().balance(), solution, shift, evenSamples(domain))
                && ignoresShift(problem, problem.form().flux(), solution, shift, evenSamples(domain))
                && Arrays.stream(Side.values())
                        .allMatch(side -> ignoresShift(
                                problem, problem.end(side).expression(), solution, shift, side.justInside(domain)));
    }

    private static boolean ignoresShift(
            ScalarProblem problem, Expr part, TrialFunction solution, double shift, double... x) {
        Program values = Program.of(DoubleStream.of(-shift, 0, shift, 2 * shift)
                .mapToObj(by -> new TrialFunction(
                        solution.u().plus(Expr.of(by)), solution.slope(), solution.curvature(), solution.fluxSlope()))
                .map(moved -> Trees.substitute(part, problem.balanceState(moved)))
                .toList());
        // The solution may lie just beyond the kink, so its own value is compared on the scale of the other side's
        // change.
        return Arrays.stream(x)
                .mapToObj(values::at)
                .allMatch(at -> at[2] == at[3] && Math.abs(at[2] - at[1]) <= SHIFT * Math.abs(at[0] - at[1]));
    }
}
