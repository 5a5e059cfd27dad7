package io.twopoint.scalar;

import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;

/**
 * Stand-ins for parts of an equation, so that their factors can be found by differentiating. They are parameters, of
 * which none is left once the caller's have their values.
 */
final class Placeholders {
    private Placeholders() {}

    static Expr number(int index) {
        return new Expr.Parameter(Integer.toString(index));
    }

    static Expr zeroed(Expr expr) {
        return Trees.rewrite(expr, Trait.PARAMETER, node -> node instanceof Expr.Parameter ? Expr.ZERO : node);
    }
}
