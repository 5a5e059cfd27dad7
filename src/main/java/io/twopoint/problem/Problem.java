package io.twopoint.problem;

import io.twopoint.core.Interval;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.Numbers;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.expression.analysis.DifferentialOrder;
import io.twopoint.expression.complex.PartNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A boundary value problem whose expressions may hold parameters.
 *
 * @param unknowns the names of the unknown functions, in the order of {@link Expr.Unknown#index}
 * @param solveFor the parameters that are to be found, which start from their values in {@code parameters}
 */
public record Problem(
        Expr start,
        Expr end,
        List<String> unknowns,
        List<Equation> equations,
        List<Condition> conditions,
        List<String> solveFor,
        Map<String, Double> parameters) {
    /** Beyond these lengths the square of a fine step leaves the range of doubles. */
    private static final Interval LENGTHS = new Interval(1e-60, 1e60);

    /** Fewer doubles than this in the domain leave no room for a mesh. */
    private static final int MIN_DOUBLES = 1 << 16;

    public Problem {
        parameters = Map.copyOf(parameters);
    }

    public Problem withParameter(String name, double value) {
        Map<String, Double> changed = new HashMap<>(parameters);
        changed.put(name, value);
        return new Problem(start, end, unknowns, equations, conditions, solveFor, changed);
    }

    /** With one more parameter to be found, and the condition that this calls for. */
    public Problem withUnknownParameter(String name, Condition condition) {
        List<Condition> moreConditions = new ArrayList<>(conditions);
        moreConditions.add(condition);
        List<String> moreNames = new ArrayList<>(solveFor);
        moreNames.add(name);
        return new Problem(start, end, unknowns, equations, moreConditions, moreNames, parameters);
    }

    /** Whether the equations and conditions are linear for all values of the parameters, none of which is to be found. */
    public boolean isLinear() {
        boolean isLinear = solveFor.isEmpty();
        for (Equation equation : equations) {
            isLinear &= equation.residual().isAffineIn(Trait.SOLUTION);
        }
        for (Condition condition : conditions) {
            isLinear &= isLinear(condition);
        }
        return isLinear;
    }

    private static boolean isLinear(Condition condition) {
        if (condition instanceof Condition.AtEnd atEnd) {
            return atEnd.residual().isAffineIn(Trait.SOLUTION);
        }
        return !(condition instanceof Condition.Relation relation)
                || relation.residual().isAffineIn(Trait.SOLUTION);
    }

    /** Whether the unknowns are the real and imaginary parts, in turn, of half as many complex ones. */
    public boolean hasComplexUnknowns() {
        return PartNames.isRe(unknowns.get(0));
    }

    /** The expression with this problem's parameter values. */
    public Expr bind(Expr expr) {
        return Trees.bind(expr, parameters);
    }

    /**
     * Whether the tridiagonal engine can take the problem as it stands: one equation of second order on a finite interval,
     * with a condition at each end, and with no point values, integrals or parameters to find.
     */
    public boolean isSingleSecondOrder() {
        if (equations.size() != 1
                || conditions.size() != 2
                || !solveFor.isEmpty()
                || isInfinite(start)
                || isInfinite(end)) {
            return false;
        }
        Equation equation = equations.get(0);
        return conditions.get(0) instanceof Condition.AtEnd first
                && conditions.get(1) instanceof Condition.AtEnd second
                && first.side() != second.side()
                && !Trees.anyHas(List.of(equation.residual(), first.residual(), second.residual()), Trait.FUNCTIONAL)
                && (!equation.isTyped() || DifferentialOrder.highest(equation.residual()) == 2);
    }

    /** Whether an end or a point was given as {@code inf} or {@code -inf}. */
    public static boolean isInfinite(Expr point) {
        return point.is(Double.POSITIVE_INFINITY) || point.is(Double.NEGATIVE_INFINITY);
    }

    /**
     * The domain at this problem's parameter values, which for those in {@code solveFor} are where they start. Its ends may
     * be infinite. Throws {@link InvalidProblem} if they make no interval.
     */
    public Interval domain() {
        TableCoverage.checkAt(List.of(bind(start), bind(end)), 0);
        return domain(start, end, parameters);
    }

    /** Throws {@link InvalidProblem} if the ends make no interval at these parameter values. */
    public static Interval domain(Expr start, Expr end, Map<String, Double> parameters) {
        double low = Trees.bind(start, parameters).valueAt(0);
        double high = Trees.bind(end, parameters).valueAt(0);
        boolean overflows =
                (!isInfinite(start) && !Double.isFinite(low)) || (!isInfinite(end) && !Double.isFinite(high));
        return (isInfinite(start) || isInfinite(end)) && !overflows && low < high
                ? new Interval(low, high)
                : domain(low, high);
    }

    /** Throws {@link InvalidProblem} if the ends make no finite interval. */
    public static Interval domain(double start, double end) {
        Interval domain = new Interval(start, end);
        String fault;
        if (start >= end) {
            fault = "The first end must be less than the second.";
        } else if (!Double.isFinite(start) || !Double.isFinite(end)) {
            fault = "Each end must be a finite number, or the word inf or -inf.";
        } else if (!LENGTHS.contains(domain.width())) {
            fault = "Its length must lie between 1e-60 and 1e60; change the unit of length.";
        } else if (domain.width() < MIN_DOUBLES * Math.ulp(domain.magnitude())) {
            fault = "Its ends differ only in their last digits; shift the variable so that it starts at 0.";
        } else {
            return domain;
        }
        throw new InvalidProblem(
                "domain", "The domain is [" + Numbers.precise(start) + ", " + Numbers.precise(end) + "]. " + fault);
    }
}
