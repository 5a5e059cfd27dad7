package io.twopoint.problem.rewrite;

import io.twopoint.expression.Arithmetic;
import io.twopoint.expression.Elementary;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Fractional powers b^p of an unknown that may fall to zero, as a concentration does in a dead core.
 *
 * <p>An iterate may overshoot zero, so the power is extended to negative b as an odd function. For p &lt; 1 its slope at
 * zero is infinite too, and Newton's method cycles there. The solver then rounds the law off, as b (b² + ε²)^((p-1)/2),
 * and takes ε away in steps.
 */
public final class FractionalPowers {
    /**
     * What a fractional power is taken of.
     *
     * @param isRoot whether the power is below 1
     */
    public record Base(Expr expression, boolean isRoot) {}

    private FractionalPowers() {}

    /** The bases in these equations that are linear in the values of the caller's unknowns, apart from an abs or a max round them. */
    static List<Base> in(List<Expr> equations, int unknowns) {
        List<Base> bases = new ArrayList<>();
        for (Expr node : Trees.nodes(equations, Trait.UNKNOWN)) {
            double p = exponent(node, unknowns);
            if (p > 0) {
                bases.add(new Base(node.operands().get(0), p < 1));
            }
        }
        return bases;
    }

    /**
     * The equations with each such power extended.
     *
     * @param rounding gives ε for the base of a root, or 0
     */
    public static List<Expr> extended(List<Expr> equations, int unknowns, ToDoubleFunction<Expr> rounding) {
        return Trees.rewrite(equations, Trait.UNKNOWN, node -> {
            double p = exponent(node, unknowns);
            if (!(p > 0)) {
                return node;
            }
            Expr base = node.operands().get(0);
            double epsilon = p < 1 ? rounding.applyAsDouble(base) : 0;
            if (epsilon == 0) {
                return base.isAffineIn(Trait.UNKNOWN) ? FluxLaws.signedPower(base, Expr.of(p)) : node;
            }
            return base.times(base.times(base).plus(Expr.of(epsilon * epsilon)).power(Expr.of((p - 1) / 2)));
        });
    }

    /** NaN for a node of any other kind. */
    private static double exponent(Expr node, int unknowns) {
        if (!(node instanceof Operation operation)) {
            return Double.NaN;
        }
        double p = operation.operator() == Elementary.SQRT
                ? 0.5
                : operation.operator() == Arithmetic.POWER && operation.b instanceof Expr.Constant power
                        ? power.value()
                        : 0;
        return p != Math.rint(p) && isPlain(operation.a, unknowns) ? p : Double.NaN;
    }

    private static boolean isPlain(Expr base, int unknowns) {
        boolean wrapped = base instanceof Operation operation
                && (operation.operator() == Elementary.ABS || operation.operator() == Arithmetic.MAX);
        return (wrapped ? base.operands() : List.of(base)).stream().allMatch(part -> part.isAffineIn(Trait.UNKNOWN))
                && base.has(Trait.UNKNOWN)
                && Trees.unknowns(List.of(base)).stream()
                        .allMatch(leaf -> leaf.order() == 0 && leaf.index() < unknowns);
    }
}
