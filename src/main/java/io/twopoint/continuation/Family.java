package io.twopoint.continuation;

import io.twopoint.core.InvalidProblem;
import io.twopoint.core.SolveFailure;
import java.util.Optional;

/**
 * A curve of solutions, as the path follower sees it.
 *
 * @param <P> a point on it
 */
public interface Family<P> {
    /** A step that was accepted, and the size that the next should have. */
    record Advance<P>(P point, double nextStep) {}

    /** The step, shortened if it would pass the end of the path or is too long to trust. */
    double limit(P from, double step);

    /**
     * Predicts the point one step on, corrects it, and judges it. The step is shortened if this returns nothing, or throws
     * {@link SolveFailure} or {@link InvalidProblem}.
     */
    Optional<Advance<P>> advance(P from, double step);
}
