package io.twopoint.problem;

import io.twopoint.expression.Axis;
import io.twopoint.expression.Crossings;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Interval;
import io.twopoint.expression.Program;
import io.twopoint.expression.TableUse;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import java.util.List;
import java.util.stream.Stream;

/** Checks that hold between a solver's sample points too, whatever the scheme. Each throws {@link SolveFailure}. */
public final class Soundness {
    /** A diffusion that vanishes at an end may round to zero this close to it, as 1 - cos x does. */
    private static final double AXIS_MARGIN = 1e-7;

    /** A slope that misses the bounded solution's by this share of max |u| / length is a contradiction. */
    private static final double SLOPE_MISMATCH = 1e-3;

    private Soundness() {}

    /** The diffusion may vanish at an end, but not inside. */
    public static void checkDiffusion(LinearProblem problem, Budget budget) {
        checkFactors(List.of(problem.balance().m(), problem.flux().a()), problem.domain(), budget);
    }

    /** The same for the factors of a nonlinear problem's diffusion that do not depend on u. */
    public static void checkFixedDiffusion(Instance instance, Budget budget) {
        List<Expr> factors = Stream.of(
                        Derivative.of(instance.form().balance(), Equation.CURVATURE),
                        Derivative.of(instance.form().flux(), Equation.SLOPE))
                .filter(factor -> !factor.has(Trait.UNKNOWN))
                .toList();
        checkFactors(factors, instance.domain(), budget);
    }

    private static void checkFactors(List<Expr> factors, Interval domain, Budget budget) {
        double margin = Math.max(AXIS_MARGIN * domain.width(), Axis.resolution(domain.magnitude(), domain));
        Interval inside = new Interval(domain.low() + margin, domain.high() - margin);
        for (Expr factor : factors) {
            if (factor.is(0)) {
                throw Refusals.degenerate(domain.middle());
            } else if (factor.has(Trait.COORDINATE)) {
                Crossings.firstZero(factor, inside, budget::check).ifPresent(x -> {
                    throw Refusals.degenerate(x);
                });
            }
        }
    }

    /**
     * No table is needed beyond its rows along this solution.
     *
     * @param slack how far u itself may be off
     */
    public static void checkTables(Instance instance, State solution, double slack, Budget budget) {
        Interval domain = instance.domain();
        checkTables(List.of(instance.form().balance(), instance.form().flux()), domain, solution, slack, budget);
        for (Side side : Side.values()) {
            checkTables(
                    List.of(instance.end(side).expression()), Interval.of(side.of(domain)), solution, slack, budget);
        }
    }

    public static void checkTables(
            List<Expr> expressions, Interval where, State solution, double slack, Budget budget) {
        for (TableUse use : TableUse.in(expressions)) {
            Interval reach = use.table().reach();
            double margin = use.argument().has(Trait.UNKNOWN) ? slack * Math.max(reach.magnitude(), reach.width()) : 0;
            Interval allowed = new Interval(reach.low() - margin, reach.high() + margin);
            List<Expr> state = List.of(solution.u(), solution.slope(), solution.curvature());
            Expr argument = Trees.substitute(List.of(use.argument()), state).get(0);
            Interval needed = Crossings.excursion(argument, where, allowed, budget::check);
            if (!needed.equals(allowed)) {
                Interval span = use.table().span();
                throw new SolveFailure(
                        SolveFailure.Code.OUTSIDE_TABLE,
                        "A table that runs from " + Numbers.precise(span.low()) + " to " + Numbers.precise(span.high())
                                + " is needed at "
                                + Numbers.precise(needed.low() < allowed.low() ? needed.low() : needed.high())
                                + ". Add rows to cover that value; tables are not extrapolated.");
            }
        }
    }

    /**
     * On an axis, where the equation behaves like u'' + (k/x) u' with k ≥ 1, the one bounded solution has a slope of its
     * own, and a solver converges to it whatever slope the condition asks for. So the two are compared.
     */
    public static void checkAxis(LinearProblem problem, Side side, double u, double size) {
        Condition condition = problem.condition(side);
        if (condition.isDirichlet() || !isAxis(problem, side)) {
            return;
        }
        double near = boundedSlope(problem, side, u, 1);
        double far = boundedSlope(problem, side, u, 16);
        double asked = condition.slope(u);
        double allowed =
                Math.abs(far - near) + SLOPE_MISMATCH * (size / problem.domain().width() + Math.abs(near));
        if (Math.abs(asked - near) > allowed) {
            throw new SolveFailure(
                    SolveFailure.Code.NO_UNIQUE_SOLUTION,
                    "The " + side.field() + " end is an axis, where the only bounded solution has u' = "
                            + Numbers.rough(Math.abs(near) <= allowed ? 0 : near) + ", but the condition asks for "
                            + Numbers.rough(asked)
                            + ". Use the bounded solution's slope, or start the domain at a small radius.");
        }
    }

    /** Whether one of the equation's two solutions is unbounded at this end. */
    public static boolean isAxis(LinearProblem problem, Side side) {
        boolean constant = !problem.diffusion().has(Trait.COORDINATE)
                && !problem.balance().b().has(Trait.COORDINATE);
        return !constant
                && axisTerms(problem, side, 1)[0] > 0.999
                && axisTerms(problem, side, 16)[0] < 1.5 * axisTerms(problem, side, 1)[0];
    }

    private static double boundedSlope(LinearProblem problem, Side side, double u, double steps) {
        double[] terms = axisTerms(problem, side, steps);
        return (terms[1] * u - terms[2]) / terms[0];
    }

    /** k, and the reaction and the source times the distance over the diffusion, very near the end. */
    private static double[] axisTerms(LinearProblem problem, Side side, double steps) {
        double end = side.of(problem.domain());
        double x = end
                + side.inward()
                        * steps
                        * Math.max(
                                0x1p16 * Math.ulp(end), 1e-30 * problem.domain().width());
        Expr a = problem.flux().a();
        LinearProblem.Balance balance = problem.balance();
        double[] at = Program.of(
                        problem.diffusion(), Derivative.of(a, Expr.X).over(a), balance.b(), balance.c(), balance.f())
                .at(x);
        double distance = x - end;
        return new double[] {distance * (at[1] - at[2] / at[0]), distance * at[3] / at[0], distance * at[4] / at[0]};
    }
}
