package io.twopoint.continuation;

import io.twopoint.newton.NonlinearSystem;
import java.util.Optional;
import java.util.function.DoubleFunction;

/** A nonlinear system that can be one of a family, and that offers ways to a solution when no good guess is known. */
public interface NonlinearProblem<T, R> extends NonlinearSystem<T, R> {
    /**
     * A family that leads from an easy problem at t = 0 to this one at t = 1.
     *
     * @param firstStep in t
     */
    record Homotopy<T, R>(DoubleFunction<NonlinearProblem<T, R>> at, double firstStep) {}

    /** An iterate of a neighbour in the family, as one of this problem. The neighbour's domain may differ. */
    T adopt(T neighbour);

    /** Where to start if the caller gives no guess, the most promising first. Later ones are seldom needed. */
    Iterable<T> defaultGuesses();

    Optional<Homotopy<T, R>> homotopy(T guess);

    /** The problem as an evolution in time, linearised at an iterate. */
    PseudoTransient.Evolution<T> evolution(T at);
}
