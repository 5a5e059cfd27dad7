package io.twopoint.expression;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Symbolic derivatives. They hold between the break points: the impulse at a jump is left out. */
public final class Derivative {
    private Derivative() {}

    /** The partial derivative with respect to a leaf: the coordinate, a parameter, or a derivative of the unknown. */
    public static Expr of(Expr expr, Expr leaf) {
        int trait = Trait.of(leaf);
        Predicate<Expr> varies = node -> (Trait.of(node) & trait) != 0;
        UnaryOperator<Expr> ofLeaf = node -> node.equals(leaf) ? Expr.ONE : Expr.ZERO;
        if (!(expr instanceof Operation) || !varies.test(expr)) {
            return ofLeaf.apply(expr);
        }
        return slopes(List.of(expr), varies, ofLeaf).apply(expr);
    }

    /** d/dx along a solution, so that u becomes u'. */
    public static Expr total(Expr expr) {
        return slopes(
                        List.of(expr),
                        node -> node.has(Trait.COORDINATE) || node.has(Trait.UNKNOWN),
                        leaf -> leaf instanceof Expr.Unknown u ? new Expr.Unknown(u.index(), u.order() + 1) : Expr.ONE)
                .apply(expr);
    }

    /** Gives the derivative of any node under the roots, from those of the leaves that vary. */
    static UnaryOperator<Expr> slopes(List<Expr> roots, Predicate<Expr> varies, UnaryOperator<Expr> ofLeaf) {
        Walk walk = new Walk(roots, varies);
        Expr[] slopes = new Expr[walk.size()];
        for (int i = 0; i < slopes.length; i++) {
            if (walk.node(i) instanceof Operation operation) {
                Expr[] inner = new Expr[operation.arity()];
                boolean flat = true;
                for (int k = 0; k < inner.length; k++) {
                    inner[k] = walk.resultFor(operation.operand(k), slopes, Expr.ZERO);
                    flat &= inner[k].is(0);
                }
                slopes[i] = flat ? Expr.ZERO : operation.operator().differentiate(operation, Arrays.asList(inner));
            } else {
                slopes[i] = ofLeaf.apply(walk.node(i));
            }
        }
        return node -> walk.resultFor(node, slopes, Expr.ZERO);
    }
}
