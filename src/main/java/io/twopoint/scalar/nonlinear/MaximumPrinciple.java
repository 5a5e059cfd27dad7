package io.twopoint.scalar.nonlinear;

import static io.twopoint.scalar.SecondOrderEquation.CURVATURE;
import static io.twopoint.scalar.SecondOrderEquation.SLOPE;
import static io.twopoint.scalar.SecondOrderEquation.U;

import io.twopoint.core.Interval;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.problem.Condition;
import io.twopoint.problem.Problem;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * Proves that u'' = g(x, u, u') with both end values given has at most one solution, for a whole range of a parameter. That is
 * so if g_u ≥ 0, or if g = A(x, u) u' + B(x, u) with B_u ≥ A_x, which covers conservation laws such as Burgers' equation. See
 * Protter and Weinberger, Maximum Principles in Differential Equations (1967), chapter 1. The signs are found by interval
 * arithmetic over all u and u', so a failure proves nothing.
 */
public final class MaximumPrinciple {
    private final Interval x;
    private final Interval parameter;

    private MaximumPrinciple(Interval x, Interval parameter) {
        this.x = x;
        this.parameter = parameter;
    }

    /** Whether no value of the parameter in this range gives two solutions, and so no branch can fold or cross another. */
    public static boolean provesUnique(Problem problem, String parameter, Interval values) {
        if (!problem.isSingleSecondOrder()) {
            return false;
        }
        Map<String, Double> others = new HashMap<>(problem.parameters());
        others.remove(parameter);
        MaximumPrinciple onEnds = new MaximumPrinciple(Interval.ALL, values);
        Interval domain =
                onEnds.range(Trees.bind(problem.start(), others)).hull(onEnds.range(Trees.bind(problem.end(), others)));
        MaximumPrinciple signs = new MaximumPrinciple(domain, values);
        return problem.conditions().stream()
                        .allMatch(each -> signs.givesValue(Trees.bind(((Condition.AtEnd) each).residual(), others)))
                && signs.isMonotone(Trees.bind(problem.equations().get(0).residual(), others));
    }

    private boolean givesValue(Expr condition) {
        return !condition.has(Trait.PRIME)
                && !condition.mentions(SLOPE)
                && !condition.mentions(CURVATURE)
                && condition.isAffineIn(Trait.UNKNOWN)
                && !range(Derivative.of(condition, U)).contains(0);
    }

    private boolean isMonotone(Expr residual) {
        if (residual.has(Trait.PRIME)
                || residual.has(Trait.JUMP)
                || residual.has(Trait.DELTA)
                || !residual.isAffineIn(CURVATURE)) {
            return false;
        }
        Expr leading = Derivative.of(residual, CURVATURE);
        Expr g = Trees.substitute(residual, List.of(U, SLOPE, Expr.ZERO))
                .negate()
                .over(leading);
        if (hasPole(g)) {
            return false;
        } else if (range(Derivative.of(g, U)).low() >= 0) {
            return true;
        }
        Expr b = Trees.substitute(g, List.of(U, Expr.ZERO));
        return g.isAffineIn(SLOPE)
                && range(Derivative.of(b, U).minus(Derivative.of(Derivative.of(g, SLOPE), Expr.X)))
                                .low()
                        >= 0;
    }

    /** A function such as -1/u or tan u rises everywhere, and yet takes a value twice or changes sign without a zero. */
    private boolean hasPole(Expr g) {
        for (Expr node : Trees.nodes(List.of(g))) {
            if (node instanceof Operation operation
                    && operation
                            .divisor()
                            .filter(divisor -> range(divisor).contains(0))
                            .isPresent()) {
                return true;
            }
        }
        return false;
    }

    private Interval range(Expr expr) {
        IdentityHashMap<Expr, Interval> known = new IdentityHashMap<>();
        Interval last = Interval.ALL;
        for (Expr node : Trees.nodes(List.of(expr))) {
            last = node instanceof Operation operation
                    ? operation
                            .operator()
                            .range(
                                    known.getOrDefault(operation.a, Interval.ALL),
                                    known.getOrDefault(operation.b, Interval.ALL),
                                    known.getOrDefault(operation.c, Interval.ALL))
                    : rangeOfLeaf(node);
            known.put(node, last);
        }
        return last;
    }

    private Interval rangeOfLeaf(Expr leaf) {
        if (leaf instanceof Expr.Constant constant) {
            return Interval.of(constant.value());
        }
        return leaf instanceof Expr.Parameter ? parameter : leaf instanceof Expr.Coordinate ? x : Interval.ALL;
    }
}
