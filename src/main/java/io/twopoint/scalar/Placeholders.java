package io.twopoint.scalar;

import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import java.util.function.IntFunction;

/** Stand-ins for parts of an equation, so that their factors can be found by differentiating. */
final class Placeholders {
    private Placeholders() {}

    static Expr number(int index) {
        return new Expr.Placeholder(index);
    }

    static Expr replaced(Expr expr, IntFunction<Expr> byNumber) {
        return Trees.rewrite(
                expr, Trait.PLACEHOLDER, node -> node instanceof Expr.Placeholder k ? byNumber.apply(k.index()) : node);
    }

    static Expr zeroed(Expr expr) {
        return replaced(expr, k -> Expr.ZERO);
    }
}
