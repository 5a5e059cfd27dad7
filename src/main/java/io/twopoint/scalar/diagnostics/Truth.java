package io.twopoint.scalar.diagnostics;

import io.twopoint.expression.Expr;
import io.twopoint.scalar.LinearProblem;

/**
 * What stands for the true solution.
 *
 * @param name what to call it in a refusal
 * @param smoothProblem the problem with coefficients that can be differentiated; a nonlinear problem's last Jacobian on
 *     a fixed mesh has none
 */
record Truth(String name, Expr function, LinearProblem smoothProblem) {
    static final String EXACT = "exact";
    static final String ESTIMATED = "The solution";
}
