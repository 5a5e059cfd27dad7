package io.twopoint.problem;

import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;

/**
 * A trial solution to linearise about, as expressions in x.
 *
 * @param slope u' as the balance sees it
 * @param fluxSlope u' as the flux sees it; a difference scheme takes the two differently
 */
public record State(Expr u, Expr slope, Expr curvature, Expr fluxSlope) {
    public static final State ZERO = of(Expr.ZERO);

    public static State of(Expr u) {
        Expr slope = Derivative.of(u, Expr.X);
        return new State(u, slope, Derivative.of(slope, Expr.X), slope);
    }
}
