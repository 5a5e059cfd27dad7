package io.twopoint.scalar.nonlinear;

import io.twopoint.newton.Root;
import io.twopoint.scalar.TrialFunction;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The solution of a nonlinear problem.
 *
 * @param result of the last linear solve, whose problem is the last Jacobian
 * @param error a bound on what further steps would still change
 * @param iterations over all attempts and continuations
 * @param steps the corrections of the last run, relative to max |u|
 * @param branchEnd the value at which a continuation lost its branch, if it did
 */
public record Converged<R>(
        R result,
        TrialFunction state,
        double error,
        double residual,
        int iterations,
        List<Double> steps,
        OptionalDouble branchEnd) {
    /** The last step over the one before, and 1 at the most. */
    public double contraction() {
        int last = steps.size() - 1;
        return last > 0 && steps.get(last) < steps.get(last - 1) ? steps.get(last) / steps.get(last - 1) : 1;
    }

    /** With the steps counted that led to this run's guess. */
    public Converged<R> after(Converged<?> earlier) {
        return new Converged<>(
                result, state, error, residual, earlier.iterations + iterations, steps, earlier.branchEnd);
    }

    static <T, R> Converged<R> of(Root<T, R> root, FunctionSpace<T, R> space) {
        return new Converged<>(
                root.result(),
                space.state(root.solution()),
                root.error().get(0),
                root.residual(),
                root.iterations(),
                root.steps(),
                root.branchEnd());
    }
}
