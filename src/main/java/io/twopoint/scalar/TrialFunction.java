package io.twopoint.scalar;

import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;

/**
 * A trial solution to linearise about, as expressions in x.
 *
 * @param slope u' as the balance sees it
 * @param fluxSlope u' as the flux sees it; a difference scheme takes the two differently
 */
public record TrialFunction(Expr u, Expr slope, Expr curvature, Expr fluxSlope) {
    public static final TrialFunction ZERO = of(Expr.ZERO);

    public static TrialFunction of(Expr u) {
        Expr slope = Derivative.of(u, Expr.X);
        return new TrialFunction(u, slope, Derivative.of(slope, Expr.X), slope);
    }
}
