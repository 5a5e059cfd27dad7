package io.twopoint.problem.rewrite;

import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.problem.Equation;
import io.twopoint.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem as the block engine takes it:
 *
 * <pre>
 * F(x, lower derivatives, highest derivatives, p) = 0,    g(x_k, lower derivatives at x_k, p) = 0.
 * </pre>
 *
 * Equation j can be solved for the highest derivative of function j, and every condition holds at a single point. There
 * are no brackets, deltas, point values or integrals left. The constant p_k is {@link Expr.Placeholder} k. The caller's
 * own unknowns and {@code solveFor} names come first, and those that the rewritings add come after them.
 *
 * @param points the ends of the domain and every point that needs a node, in rising order; they may depend on p
 * @param typed the caller's equations, with their brackets, and in the same order as {@code equations}
 * @param roots the expressions whose fractional powers were extended to negative values
 */
public record CanonicalForm(
        Problem source,
        List<Unknown> functions,
        List<Equation> equations,
        List<Constant> constants,
        List<Expr> points,
        List<PointCondition> conditions,
        List<Jump> jumps,
        List<Expr> typed,
        List<FractionalPowers.Base> roots) {

    /**
     * An unknown function.
     *
     * @param order of its highest derivative here; a bracket takes over part of the order that was typed
     * @param definition an added function in terms of earlier ones, from which it takes its first guess
     * @param isBalanced whether its highest derivative comes from one of the caller's equations, and not from a bracket's
     * @param balance for one of the caller's unknowns, the equation that its typed equation became
     */
    public record Unknown(
            int order, int typedOrder, @Nullable Expr definition, boolean isBalanced, int balance) {
        /** Whether it stands for a nonlinear function of the unknowns' values, as u^n does after Kirchhoff's transformation. */
        public boolean isPowerOfUnknown() {
            return definition != null
                    && !definition.isAffineIn(Trait.UNKNOWN)
                    && Trees.unknowns(List.of(definition)).stream().allMatch(leaf -> leaf.order() == 0);
        }
    }

    /** An unknown constant, and its first guess. That may hold point values and integrals of the functions. */
    public record Constant(Expr start) {}

    /** The residual is zero at one of the points, as the limit from the side where the domain or the next piece lies. */
    public record PointCondition(int point, boolean fromLeft, Expr residual, String field) {}

    /** At one of the points, the derivative just below a function's highest rises by one of the constants. */
    public record Jump(int point, int function, int constant) {}

    /** Whether it has a root or a nonlinear flux, whose slope may be zero or infinite somewhere along the solution. */
    public boolean degenerates() {
        return !roots.isEmpty()
                || functions.stream()
                        .map(Unknown::definition)
                        .anyMatch(flux -> flux != null && !flux.isAffineIn(Trait.UNKNOWN));
    }

    public int unknownCount() {
        return source.unknowns().size();
    }

    /** The constants as they start: those of {@code solveFor} at the caller's values, and the others at zero. */
    public double[] startValues() {
        double[] values = new double[constants.size()];
        for (int k = 0; k < source.solveFor().size(); k++) {
            values[k] = constants.get(k).start().valueAt(0);
        }
        return values;
    }

    /** The residuals of the conditions at one of the points. */
    public List<Expr> conditionsAt(int point) {
        List<Expr> residuals = new ArrayList<>();
        for (PointCondition condition : conditions) {
            if (condition.point() == point) {
                residuals.add(condition.residual());
            }
        }
        return residuals;
    }

    public List<Expr> residuals() {
        return Equation.residuals(equations);
    }

    /** The same problem with each equation's residual changed, as a homotopy does. */
    public CanonicalForm withResiduals(List<Expr> residuals) {
        List<Equation> changed = IntStream.range(0, equations.size())
                .mapToObj(j -> new Equation(residuals.get(j), equations.get(j).field()))
                .toList();
        return new CanonicalForm(source, functions, changed, constants, points, conditions, jumps, typed, roots);
    }

    /** The same problem without the conditions that came from one request field. */
    public CanonicalForm withoutCondition(String field) {
        List<PointCondition> kept = conditions.stream()
                .filter(condition -> !condition.field().equals(field))
                .toList();
        return new CanonicalForm(source, functions, equations, constants, points, kept, jumps, typed, roots);
    }

    /** Expressions with the caller's parameters as numbers, and those of {@code solveFor} as constants. */
    public static List<Expr> bind(List<Expr> expressions, Problem problem) {
        return Trees.rewrite(expressions, Trait.PARAMETER, node -> {
            if (!(node instanceof Expr.Parameter parameter)) {
                return node;
            }
            int index = problem.solveFor().indexOf(parameter.name());
            return index >= 0 ? new Expr.Placeholder(index) : problem.bind(node);
        });
    }

    /** The value of an expression in the constants alone. */
    public static double valueOf(Expr expr, double[] constants) {
        return (expr.has(Trait.PLACEHOLDER)
                        ? withConstants(List.of(expr), constants).get(0)
                        : expr)
                .valueAt(0);
    }

    /** Expressions with numbers for the constants. */
    public static List<Expr> withConstants(List<Expr> expressions, double[] values) {
        return Trees.rewrite(
                expressions,
                Trait.PLACEHOLDER,
                node -> node instanceof Expr.Placeholder constant ? Expr.of(values[constant.index()]) : node);
    }
}
