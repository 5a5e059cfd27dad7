package io.twopoint.newton;

import io.twopoint.core.SolveFailure;
import java.util.function.Supplier;

/**
 * A system F(u) = 0, as Newton's method sees it. The unknown may be a vector or a function: a system is free to solve
 * each linearisation on a mesh of its own. A method that cannot do its job throws {@link SolveFailure}.
 *
 * @param <T> an iterate, which is immutable
 * @param <R> what the linear solver reports of the last step
 */
public interface NonlinearSystem<T, R> {
    /** The solution of one linearisation, F(u) + F'(u) (target - u) = 0. */
    interface Step<T> {
        T target();

        /** The simplified Newton step, which keeps this step's Jacobian: trial - F'(u)⁻¹ F(trial). */
        T simplified(T trial);

        /** Whether F has a pole on the way from u to the trial, beyond which solutions would mean nothing. */
        default boolean crossesPole(T trial) {
            return false;
        }

        /**
         * A number that changes along a branch of solutions only where F'(u) is singular. It is the Morse index (the
         * number of negative eigenvalues) if F'(u) is similar to a symmetric matrix. Pivots of any other matrix say no
         * such thing, and its system gives the sign of the determinant, or a constant.
         */
        int branchIndex();
    }

    /**
     * A step taken with every check that the linear solver has, since it may be the last.
     *
     * @param error the absolute error of the linear solve
     * @param conditionNumber the relative change of the solution for a relative change of the Jacobian
     * @param residual worked out only if the step passes the other tests
     */
    record CheckedStep<T, R>(
            T target, R result, Magnitudes error, double conditionNumber, Supplier<Residual> residual) {}

    /**
     * What is left of F at a step's target.
     *
     * @param relative the residual over the size of the terms that make it up
     * @param settled false if there is evidence that further steps would still move the solution
     */
    record Residual(double relative, boolean settled) {}

    /** Linearises at an iterate and solves, to this relative accuracy if the linear solver has a choice. */
    Step<T> step(T at, double accuracy);

    CheckedStep<T, R> checkedStep(T at, double tolerance);

    /** from + fraction (to - from). */
    T interpolate(T from, T to, double fraction);

    /** The maximum norm of each unknown. */
    Magnitudes size(T iterate);

    /** The maximum norm of each unknown's difference. */
    Magnitudes distance(T a, T b);

    /** The residual over the size of its terms, for the message that explains a failure. */
    double relativeResidual(T iterate);
}
