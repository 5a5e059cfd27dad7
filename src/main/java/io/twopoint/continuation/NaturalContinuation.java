package io.twopoint.continuation;

import io.twopoint.newton.NewtonLog;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Natural-parameter continuation: the last solution predicts the next, and Newton's method corrects it at a fixed value
 * of the parameter. It cannot pass a fold.
 */
final class NaturalContinuation<T, R> implements Family<Correction<T, R>, Correction<T, R>> {
    /** A correction in this many Newton steps was easy. A higher number gives longer steps, and more that fail. */
    private static final int EASY_STEPS = 3;

    private final DoubleFunction<NonlinearProblem<T, R>> members;
    private final NewtonLog log;
    private final @Nullable BranchGuard<T, R> guard;

    /** @param keepsBranch whether a point must lie on the branch of the one before; a homotopy does not care */
    NaturalContinuation(DoubleFunction<NonlinearProblem<T, R>> members, boolean keepsBranch, NewtonLog log) {
        this.members = members;
        this.log = log;
        this.guard = keepsBranch ? new BranchGuard<>(log) : null;
    }

    @Override
    public Correction<T, R> predict(Correction<T, R> from, double t) {
        NonlinearProblem<T, R> problem = members.apply(t);
        return Correction.of(problem, problem.adopt(from.solution()), log);
    }

    @Override
    public Optional<Correction<T, R>> correct(Correction<T, R> prediction) {
        return prediction.run().correct() ? Optional.of(prediction) : Optional.empty();
    }

    @Override
    public Verdict judge(Correction<T, R> from, Correction<T, R> to) {
        if (guard != null && !guard.continues(from, to)) {
            return Verdict.REJECT;
        }
        return to.run().iteration().steps().size() <= EASY_STEPS ? Verdict.LENGTHEN : Verdict.ACCEPT;
    }
}
