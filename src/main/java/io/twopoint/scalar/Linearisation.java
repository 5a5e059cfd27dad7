package io.twopoint.scalar;

import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import java.util.ArrayList;
import java.util.List;

/**
 * The linearisation of an expression g(u, u', u''): near any state, g ≈ Σ partial_k u^(k) - offset. The partial
 * derivatives and the offset are expressions in that state. For a linear g they do not depend on it, and the
 * linearisation is g itself.
 *
 * @param parts the partials by order of derivative, then the offset
 */
record Linearisation(List<Expr> parts) {
    private static final List<Expr.Unknown> UNKNOWNS =
            List.of(SecondOrderEquation.U, SecondOrderEquation.SLOPE, SecondOrderEquation.CURVATURE);

    static Linearisation of(Expr g) {
        boolean linear = g.isAffineIn(Trait.UNKNOWN);
        List<Expr> parts = new ArrayList<>();
        List<Expr> kept = new ArrayList<>();
        Expr offset = Expr.ZERO;
        for (Expr.Unknown unknown : UNKNOWNS) {
            Expr partial = Derivative.of(g, unknown);
            // A term that is linear by itself would only cancel in the offset, so it is left out of it.
            boolean cancels = linear || (!partial.has(Trait.UNKNOWN) && g.isAffineIn(unknown));
            parts.add(partial);
            kept.add(cancels ? Expr.ZERO : unknown);
            offset = offset.plus(partial.times(kept.get(kept.size() - 1)));
        }
        parts.add(offset.minus(Trees.substitute(g, kept)));
        return new Linearisation(parts);
    }

    /** The linearisation at a state, given as u, u' and u'' in terms of x. */
    Linearisation at(List<Expr> state) {
        return new Linearisation(Trees.substitute(parts, state));
    }

    Expr partial(int order) {
        return parts.get(order);
    }

    Expr offset() {
        return parts.get(UNKNOWNS.size());
    }
}
