package io.twopoint.scalar.nonlinear;

import io.twopoint.core.Interval;
import io.twopoint.expression.Expr;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.ScalarProblem;
import io.twopoint.scalar.TrialFunction;
import java.util.Optional;
import java.util.function.IntSupplier;

/**
 * The functions among which Newton's method looks for a solution, piecewise polynomials or values on a fixed mesh, with
 * the linear solver that goes with them. A method that cannot do its job throws {@code SolveFailure}.
 *
 * @param <T> a trial solution
 * @param <R> the linear solver's full result
 */
public interface FunctionSpace<T, R> {
    /**
     * The last step, taken with every check that the solver has.
     *
     * @param error the absolute error of the linear solve, apart from that of the scheme on a fixed mesh
     * @param conditionNumber how many times as fast as the reaction u can change
     */
    record Checked<T, R>(T trial, R result, double error, double conditionNumber) {}

    /** Points inside the domain, each with the width that it stands for. */
    record Samples(double[] x, double[] widths) {}

    /** The solution of a linear problem, and on request how many of that problem's eigenvalues are negative. */
    record Solved<T>(T trial, IntSupplier morseIndex) {}

    ScalarProblem problem();

    T start(Expr guess);

    Expr function(T trial);

    Interval domain(T trial);

    TrialFunction state(T trial);

    /** To this relative accuracy, if the solver can choose. */
    Solved<T> solve(LinearProblem problem, T from, double accuracy);

    /** On the same mesh as another solution. */
    T solveOnMeshOf(LinearProblem problem, T model);

    Checked<T, R> solveAndCheck(LinearProblem problem, T from, double tolerance);

    T interpolate(T from, T to, double fraction);

    /** The largest difference. */
    double distance(T a, T b);

    /** max |u|. */
    double size(T trial);

    /** Points that show all of the trial solution. */
    Samples samples(T trial);

    /** Where the equation switches with u, points that also show the least shift of a switch. */
    Optional<Samples> samplesAtSwitches(T trial);
}
