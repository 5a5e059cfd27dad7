package io.twopoint.expression;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Symbolic derivatives. They hold between the break points: the impulse at a jump is left out. */
public final class Derivative {
    private Derivative() {}

    /** The partial derivative with respect to a leaf: the coordinate, a parameter, or a derivative of the unknown. */
    public static Expr of(Expr expr, Expr leaf) {
        Predicate<Expr> varies = node -> (Trait.of(node) & Trait.of(leaf)) != 0;
        if (!varies.test(expr)) {
            return Expr.ZERO;
        }
        return slopes(List.of(expr), varies, node -> node.equals(leaf) ? Expr.ONE : Expr.ZERO)
                .getOrDefault(expr, Expr.ZERO);
    }

    /** d/dx along a solution, so that u becomes u'. */
    public static Expr total(Expr expr) {
        return slopes(
                        List.of(expr),
                        node -> node.has(Trait.COORDINATE) || node.has(Trait.UNKNOWN),
                        leaf -> leaf instanceof Expr.Unknown u ? new Expr.Unknown(u.index(), u.order() + 1) : Expr.ONE)
                .getOrDefault(expr, Expr.ZERO);
    }

    /** The derivative of every node that varies, given those of the leaves. */
    static Map<Expr, Expr> slopes(List<Expr> roots, Predicate<Expr> varies, UnaryOperator<Expr> ofLeaf) {
        IdentityHashMap<Expr, Expr> slopes = new IdentityHashMap<>();
        for (Expr node : Trees.nodes(roots, varies)) {
            if (node instanceof Operation operation) {
                List<Expr> inner = new ArrayList<>(operation.operands());
                inner.replaceAll(operand -> slopes.getOrDefault(operand, Expr.ZERO));
                boolean flat = inner.get(0).is(0)
                        && inner.get(inner.size() / 2).is(0)
                        && inner.get(inner.size() - 1).is(0);
                slopes.put(node, flat ? Expr.ZERO : operation.operator().differentiate(node, inner));
            } else {
                slopes.put(node, ofLeaf.apply(node));
            }
        }
        return slopes;
    }
}
