package io.twopoint.scalar.nonlinear;

import io.twopoint.core.Interval;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Trees;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * Follows a solution through a family of problems from t = 0 to t = 1. Each station starts from the last solution and
 * its mesh. The stride doubles after an easy station and shrinks after a failed one.
 */
final class Path {
    private static final int MAX_STATIONS = 200;
    private static final double SHORTEST_STRIDE = 1e-4;
    private static final int EASY = 3;

    /** A station, and the run that reached it. */
    record Station<T, R>(double t, Newton<T, R> run) {}

    private Path() {}

    /** Returns the last station that solved. */
    static <T, R> Station<T, R> follow(
            DoubleFunction<Space<T, R>> family,
            Station<T, R> start,
            double firstStride,
            boolean keepsBranch,
            Progress progress) {
        Station<T, R> last = start;
        Branch<T, R> branch = new Branch<>(progress);
        double stride = firstStride;
        for (int tries = 0;
                tries < MAX_STATIONS
                        && last.t < 1
                        && stride >= SHORTEST_STRIDE * firstStride
                        && !progress.isExhausted();
                tries++) {
            double t = last.t + 1.01 * stride >= 1 ? 1 : last.t + stride;
            stride = t - last.t;
            try {
                Space<T, R> space = family.apply(t);
                Expr guess = carried(last.run, space);
                Newton<T, R> run = new Newton<>(space, guess, progress);
                if (run.approach().isPresent() && (!keepsBranch || branch.continues(last.run, guess, run))) {
                    last = new Station<>(t, run);
                    stride *= run.stepCount() <= EASY ? 2 : 1;
                    continue;
                }
            } catch (SolveFailure failure) {
            } catch (InvalidProblem invalid) {
                // The problem makes no sense at this value; a shorter stride may stop before it or land beyond it.
            }
            stride /= 3;
        }
        return last;
    }

    /** A run's solution, stretched over the domain of another problem. */
    static <T, R> Expr carried(Newton<T, R> run, Space<T, R> space) {
        Interval from = run.space().instance().domain();
        Interval to = space.instance().domain();
        if (from.equals(to)) {
            return run.function();
        }
        Expr x =
                Expr.X.minus(Expr.of(to.low())).times(from.width() / to.width()).plus(Expr.of(from.low()));
        return Trees.withVariable(List.of(run.function()), x).get(0);
    }
}
