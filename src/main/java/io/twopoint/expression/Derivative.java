package io.twopoint.expression;

import java.util.List;
import java.util.function.UnaryOperator;

/** Symbolic derivatives. They hold between the break points: the impulse at a jump is left out. */
public final class Derivative {
    private Derivative() {}

    /** The partial derivative with respect to a leaf: the coordinate, a parameter, a placeholder, or a derivative of an unknown. */
    public static Expr of(Expr expr, Expr leaf) {
        int trait = bitOf(leaf);
        if ((expr.traits & trait) == 0) {
            return Expr.ZERO;
        } else if (!(expr instanceof Operation operation)) {
            return expr.equals(leaf) ? Expr.ONE : Expr.ZERO;
        } else if (operation.a instanceof Expr.Coordinate && operation.operator() instanceof Curve curve) {
            return Expr.call(curve.derivative(), Expr.X);
        }
        return slopes(List.of(expr), trait, node -> node.equals(leaf) ? Expr.ONE : Expr.ZERO)
                .apply(expr);
    }

    /** The same for several expressions, whose shared parts are differentiated once. */
    public static List<Expr> of(List<Expr> roots, Expr leaf) {
        UnaryOperator<Expr> slopes = slopes(roots, bitOf(leaf), node -> node.equals(leaf) ? Expr.ONE : Expr.ZERO);
        Expr[] derivatives = new Expr[roots.size()];
        for (int k = 0; k < derivatives.length; k++) {
            derivatives[k] = slopes.apply(roots.get(k));
        }
        return List.of(derivatives);
    }

    private static int bitOf(Expr leaf) {
        return leaf instanceof Expr.Unknown unknown ? unknown.bit() : leaf.traits & ~Trait.ANY;
    }

    /** d/dx along a solution, so that u becomes u'. A functional is a constant. */
    public static Expr total(Expr expr) {
        return slopes(
                        List.of(expr),
                        Trait.COORDINATE.bit() | Trait.UNKNOWN.bit(),
                        leaf -> leaf instanceof Expr.Unknown u ? new Expr.Unknown(u.index(), u.order() + 1) : Expr.ONE)
                .apply(expr);
    }

    /** Gives the derivative of any node under the roots, from those of the leaves with one of these trait bits. */
    public static UnaryOperator<Expr> slopes(List<Expr> roots, int varying, UnaryOperator<Expr> ofLeaf) {
        if (!Trees.anyHas(roots, varying)) {
            return node -> Expr.ZERO;
        }
        Walk walk = new Walk(roots, varying);
        Expr[] slopes = new Expr[walk.size()];
        for (int i = 0; i < slopes.length; i++) {
            if (walk.node(i) instanceof Operation node) {
                Expr da = Walk.result(slopes, walk.operand(i, 0), Expr.ZERO);
                Expr db = Walk.result(slopes, walk.operand(i, 1), Expr.ZERO);
                Expr dc = Walk.result(slopes, walk.operand(i, 2), Expr.ZERO);
                slopes[i] = da.is(0) && db.is(0) && dc.is(0)
                        ? Expr.ZERO
                        : node.operator().differentiate(node, da, db, dc);
            } else {
                slopes[i] = ofLeaf.apply(walk.node(i));
            }
        }
        return node -> Walk.result(slopes, walk.indexOf(node), Expr.ZERO);
    }
}
