package io.twopoint.continuation;

import io.twopoint.core.InvalidProblem;
import io.twopoint.core.SolveFailure;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Follows a curve of solutions by prediction and correction, one point at a time. The family proposes the size of the next
 * step, and a step that fails falls to a third. See E. L. Allgower and K. Georg, Introduction to Numerical Continuation
 * Methods (SIAM, 2003), chapter 6.
 */
public final class PathFollower<P> {
    /**
     * The sizes and the number of steps.
     *
     * @param smallest a smaller one gets nearer to an obstacle, but takes longer to give up there
     * @param count accepted or not
     */
    public record Steps(double first, double smallest, int count) {}

    private final Family<P> family;
    private final Steps steps;
    private P last;
    private double step;
    private int tries;
    private @Nullable String obstacle;

    public PathFollower(Family<P> family, P start, Steps steps) {
        this.family = family;
        this.steps = steps;
        this.last = start;
        this.step = steps.first;
    }

    /** Moves to the next point, or returns false if there is none to be had. */
    public boolean advance() {
        obstacle = null;
        for (; !isExhausted() && step >= steps.smallest; step /= 3) {
            tries++;
            step = family.limit(last, step);
            try {
                Optional<Family.Advance<P>> next = family.advance(last, step);
                if (next.isPresent()) {
                    last = next.get().point();
                    step = next.get().nextStep();
                    return true;
                }
            } catch (SolveFailure | InvalidProblem atThisPoint) {
                // A shorter step may stop before the trouble, and the one after it may land beyond.
                obstacle = atThisPoint.getMessage();
            }
        }
        return false;
    }

    public P last() {
        return last;
    }

    /** Whether the steps are used up. */
    public boolean isExhausted() {
        return tries >= steps.count;
    }

    /** The last failure since the last point, if a step failed and was not merely rejected. */
    public Optional<String> obstacle() {
        return Optional.ofNullable(obstacle);
    }
}
