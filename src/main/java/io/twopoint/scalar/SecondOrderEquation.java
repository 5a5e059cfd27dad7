package io.twopoint.scalar;

import io.twopoint.expression.Expr;
import io.twopoint.problem.Equation;

/** The unknown of a single second-order equation, and that equation in its standard form. */
public final class SecondOrderEquation {
    public static final Expr.Unknown U = new Expr.Unknown(0, 0);
    public static final Expr.Unknown SLOPE = new Expr.Unknown(0, 1);
    public static final Expr.Unknown CURVATURE = new Expr.Unknown(0, 2);

    private SecondOrderEquation() {}

    /** -a u'' + b u' + c u = f, or with -(a u')' in the conservative form. */
    public static Equation ofCoefficients(Expr a, Expr b, Expr c, Expr f, boolean conservative) {
        Expr diffusion = conservative ? Expr.prime(a.times(SLOPE)) : a.times(CURVATURE);
        return new Equation(b.times(SLOPE).plus(c.times(U)).minus(f).minus(diffusion), Equation.COEFFICIENTS);
    }
}
