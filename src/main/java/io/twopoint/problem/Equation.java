package io.twopoint.problem;

import io.twopoint.expression.Expr;
import java.util.List;

/**
 * A differential or algebraic equation as the caller stated it, parameters and all.
 *
 * @param residual zero along a solution
 * @param field the request field to blame for a fault in it, such as {@code equations/2}
 */
public record Equation(Expr residual, String field) {
    /** The field of an equation that was given by its coefficients, of which only the source can be at fault. */
    public static final String COEFFICIENTS = "source";

    /** Whether it came as one text, and not as four coefficients. */
    public boolean isTyped() {
        return !field.equals(COEFFICIENTS);
    }

    public static List<Expr> residuals(List<Equation> equations) {
        Expr[] residuals = new Expr[equations.size()];
        for (int k = 0; k < residuals.length; k++) {
            residuals[k] = equations.get(k).residual;
        }
        return List.of(residuals);
    }
}
