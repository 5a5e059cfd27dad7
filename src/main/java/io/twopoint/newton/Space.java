package io.twopoint.newton;

import io.twopoint.expression.Expr;
import io.twopoint.problem.Instance;
import io.twopoint.problem.LinearProblem;
import io.twopoint.problem.State;

/**
 * What Newton's method needs from a linear solver, for one problem. A method that cannot do its job throws
 * {@code SolveFailure}.
 *
 * @param <T> a trial solution
 * @param <R> the linear solver's full result
 */
public interface Space<T, R> {
    /**
     * The last step, taken with every check that the solver has.
     *
     * @param error the absolute error of the linear solve, apart from that of the scheme on a fixed mesh
     * @param amplification how many times as fast as the reaction u can change
     */
    record Checked<T, R>(T trial, R result, double error, double amplification) {}

    Instance instance();

    T start(Expr guess);

    Expr function(T trial);

    State state(T trial);

    /** To this relative accuracy, if the solver can choose. */
    T solve(LinearProblem problem, T from, double accuracy);

    /** On the same mesh as another solution. */
    T solveLike(LinearProblem problem, T model);

    Checked<T, R> solveAndCheck(LinearProblem problem, T from, double tolerance);

    T between(T from, T to, double share);

    /** The largest difference. */
    double distance(T a, T b);

    /** max |u|. */
    double size(T trial);

    /** Points inside the domain that show all of the trial solution. */
    double[] samples(T trial);
}
