package io.twopoint.problem;

import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;

/**
 * A differential equation as the caller stated it, parameters and all.
 *
 * @param residual zero along a solution
 * @param typed whether it came as one text, and not as four coefficients
 */
public record Equation(Expr residual, boolean typed) {
    public static final Expr.Unknown U = new Expr.Unknown(0, 0);
    public static final Expr.Unknown SLOPE = new Expr.Unknown(0, 1);
    public static final Expr.Unknown CURVATURE = new Expr.Unknown(0, 2);

    public static Equation of(Expr residual) {
        return new Equation(residual, true);
    }

    /** -a u'' + b u' + c u = f, or with -(a u')' in the conservative form. */
    public static Equation ofCoefficients(Expr a, Expr b, Expr c, Expr f, boolean conservative) {
        Expr diffusion = conservative ? Expr.prime(a.times(SLOPE)) : a.times(CURVATURE);
        return new Equation(b.times(SLOPE).plus(c.times(U)).minus(f).minus(diffusion), false);
    }

    /** Whether it is linear in the unknown for all values of the parameters. */
    public boolean isLinear() {
        return residual.isAffineIn(Trait.UNKNOWN);
    }
}
