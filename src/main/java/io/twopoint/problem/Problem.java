package io.twopoint.problem;

import io.twopoint.core.Interval;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.Numbers;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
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
    private static final int FEWEST_POINTS = 1 << 16;

    public Problem {
        parameters = Map.copyOf(parameters);
    }

    public Problem withParameter(String name, double value) {
        Map<String, Double> changed = new HashMap<>(parameters);
        changed.put(name, value);
        return new Problem(start, end, unknowns, equations, conditions, solveFor, changed);
    }

    /** Whether the equations and conditions are linear for all values of the parameters, none of which is to be found. */
    public boolean isLinear() {
        return solveFor.isEmpty()
                && equations.stream().allMatch(equation -> equation.residual().isAffineIn(Trait.SOLUTION))
                && conditions.stream().allMatch(Problem::isLinear);
    }

    private static boolean isLinear(Condition condition) {
        if (condition instanceof Condition.AtEnd atEnd) {
            return atEnd.residual().isAffineIn(Trait.SOLUTION);
        }
        return !(condition instanceof Condition.Relation relation)
                || relation.residual().isAffineIn(Trait.SOLUTION);
    }

    /** The expression with this problem's parameter values. */
    public Expr bind(Expr expr) {
        return Trees.bind(expr, parameters);
    }

    /** Throws {@link InvalidProblem} if the ends make no interval. */
    public Interval domain() {
        List<Expr> ends = List.of(bind(start), bind(end));
        TableCoverage.checkAt(ends, 0);
        return domain(ends.get(0).valueAt(0), ends.get(1).valueAt(0));
    }

    /** Throws {@link InvalidProblem} if the ends make no interval. */
    public static Interval domain(double start, double end) {
        Interval domain = new Interval(start, end);
        String fault;
        if (!Double.isFinite(start) || !Double.isFinite(end)) {
            fault = "Both ends must be finite.";
        } else if (start >= end) {
            fault = "The first end must be less than the second.";
        } else if (!LENGTHS.contains(domain.width())) {
            fault = "Its length must lie between 1e-60 and 1e60; change the unit of length.";
        } else if (domain.width() < FEWEST_POINTS * Math.ulp(domain.magnitude())) {
            fault = "Its ends differ only in their last digits; shift the variable so that it starts at 0.";
        } else {
            return domain;
        }
        throw new InvalidProblem(
                "domain", "The domain is [" + Numbers.precise(start) + ", " + Numbers.precise(end) + "]. " + fault);
    }
}
