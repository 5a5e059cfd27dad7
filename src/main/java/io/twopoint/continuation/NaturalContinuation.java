package io.twopoint.continuation;

import io.twopoint.newton.NewtonLog;
import java.util.Optional;
import java.util.function.DoubleFunction;

/**
 * Natural-parameter continuation from t = 0 to t = 1: the last solution predicts the next, and Newton's method corrects it
 * at a fixed t. It takes long steps and needs no smoothness, but does not care which branch it lands on.
 */
final class NaturalContinuation<T, R> implements Family<NaturalContinuation.Point<T, R>> {
    /** A correction in this many Newton steps was easy. A higher number gives longer steps, and more that fail. */
    private static final int EASY_STEPS = 3;

    /** A path that needs more steps, or ones below this fraction of the first, is creeping up to a point that it cannot pass. */
    private static final int MAX_STEPS = 200;

    private static final double MIN_STEP = 1e-4;

    /** A continuation point. */
    record Point<T, R>(double t, Correction<T, R> correction) {}

    private final DoubleFunction<NonlinearProblem<T, R>> members;
    private final NewtonLog log;

    NaturalContinuation(DoubleFunction<NonlinearProblem<T, R>> members, NewtonLog log) {
        this.members = members;
        this.log = log;
    }

    /** Returns the last point that solved, which has t = 1 if the path was followed to its end. */
    Point<T, R> follow(Point<T, R> start, double firstStep) {
        PathFollower<Point<T, R>> follower =
                new PathFollower<>(this, start, new PathFollower.Steps(firstStep, MIN_STEP * firstStep, MAX_STEPS));
        boolean moves = true;
        while (moves && follower.last().t < 1) {
            moves = follower.advance();
        }
        return follower.last();
    }

    @Override
    public double limit(Point<T, R> from, double step) {
        return from.t + 1.01 * step >= 1 ? 1 - from.t : step; // 1.01 leaves no sliver for a last step
    }

    @Override
    public Optional<Advance<Point<T, R>>> advance(Point<T, R> from, double step) {
        double t = step == 1 - from.t ? 1 : from.t + step;
        NonlinearProblem<T, R> problem = members.apply(t);
        Correction<T, R> next = Correction.of(problem, problem.adopt(from.correction.solution()), log);
        if (!next.run().correct()) {
            return Optional.empty();
        }
        boolean easy = next.run().iteration().steps().size() <= EASY_STEPS;
        return Optional.of(new Advance<>(new Point<>(t, next), easy ? 2 * step : step));
    }
}
