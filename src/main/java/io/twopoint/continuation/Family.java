package io.twopoint.continuation;

import io.twopoint.core.InvalidProblem;
import io.twopoint.core.SolveFailure;
import java.util.Optional;

/**
 * A family of nonlinear systems H(u, t) = 0, as the path follower sees it. A method that cannot do its job at some t
 * throws {@link SolveFailure} or {@link InvalidProblem}, and the step is then shortened.
 *
 * @param <G> a prediction
 * @param <P> a point on the path: a solution at one t
 */
public interface Family<G, P> {
    /** What the corrector's work says about the step size. */
    enum Verdict {
        /** The corrected point is not to be trusted: it may lie on another branch. */
        REJECT,
        ACCEPT,
        /** The corrector had so little to do that the next step may be longer. */
        LENGTHEN
    }

    /** A guess for the solution at t, from the last point. */
    G predict(P from, double t);

    /** The solution near a prediction, unless the corrector fails. */
    Optional<P> correct(G prediction);

    Verdict judge(P from, P to);
}
