package io.twopoint.newton;

import java.util.List;
import java.util.OptionalDouble;

/**
 * A solution that Newton's method has converged to.
 *
 * @param result of the last linear solve, whose matrix is the last Jacobian
 * @param error a bound on what further steps would still change
 * @param residual relative to the size of the terms
 * @param iterations the steps of all attempts and continuations
 * @param steps the corrections of the last run, in the scaled norm
 * @param branchEnd the parameter's value at which a continuation lost its branch, if it did
 */
public record Root<T, R>(
        T solution,
        R result,
        Magnitudes error,
        double residual,
        int iterations,
        List<Double> steps,
        OptionalDouble branchEnd) {
    /** With the steps counted that led to this run's guess. */
    public Root<T, R> after(Root<T, R> earlier) {
        return new Root<>(solution, result, error, residual, earlier.iterations + iterations, steps, earlier.branchEnd);
    }

    public Root<T, R> beyondBranch(double end) {
        return new Root<>(solution, result, error, residual, iterations, steps, OptionalDouble.of(end));
    }
}
