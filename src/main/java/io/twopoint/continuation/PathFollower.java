package io.twopoint.continuation;

import io.twopoint.core.InvalidProblem;
import io.twopoint.core.SolveFailure;
import java.util.Optional;

/**
 * Follows a solution of H(u, t) = 0 to t = 1 by prediction and correction. The step in t doubles after an easy
 * correction, and falls to a third after a failed one. See E. L. Allgower and K. Georg, Introduction to Numerical
 * Continuation Methods (SIAM, 2003), chapter 6.
 */
public final class PathFollower {
    /** Accepted or not. A path that needs more is creeping towards a point that it cannot pass. */
    private static final int MAX_STEPS = 200;

    /** As a fraction of the first step. A smaller one gets nearer to a fold, but takes longer to give up there. */
    private static final double MIN_STEP = 1e-4;

    /** A continuation point. */
    public record Point<P>(double t, P solution) {}

    private PathFollower() {}

    /** Returns the last point that solved, which has t = 1 if the path was followed to its end. */
    public static <G, P> Point<P> follow(Family<G, P> family, Point<P> start, double firstStep) {
        Point<P> last = start;
        double step = firstStep;
        for (int tries = 0; tries < MAX_STEPS && last.t < 1 && step >= MIN_STEP * firstStep; tries++) {
            double t = last.t + 1.01 * step >= 1 ? 1 : last.t + step; // 1.01 leaves no sliver for a last step
            step = t - last.t;
            try {
                Optional<P> next = family.correct(family.predict(last.solution, t));
                Family.Verdict verdict =
                        next.isEmpty() ? Family.Verdict.REJECT : family.judge(last.solution, next.get());
                if (verdict != Family.Verdict.REJECT) {
                    last = new Point<>(t, next.orElseThrow());
                    step *= verdict == Family.Verdict.LENGTHEN ? 2 : 1;
                    continue;
                }
            } catch (SolveFailure | InvalidProblem atThisValue) {
                // A shorter step may stop before the trouble, and the one after it may land beyond.
            }
            step /= 3;
        }
        return last;
    }
}
