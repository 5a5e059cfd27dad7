package io.twopoint.newton;

import io.twopoint.expression.Expr;
import io.twopoint.expression.Interval;
import io.twopoint.expression.Trees;
import io.twopoint.problem.InvalidProblem;
import io.twopoint.problem.SolveFailure;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * Follows a solution through a family of problems from t = 0 to t = 1. Each station starts from the last solution and
 * its mesh. The stride doubles after an easy station and shrinks after a failed one.
 */
final class Path {
    private static final int MOST_STATIONS = 200;
    private static final double SHORTEST_STRIDE = 1e-4;
    private static final int EASY = 3;

    /** Moving u by more than this share of max |u| is a leap, if the steps grew on the way. */
    private static final double LEAP = 0.2;

    /** A crossing is passed with this share of the first stride, in which u may move by this share of max |u|. */
    private static final double CROSSING_STRIDE = 1.0 / 16;

    private static final double CROSSING_MOVEMENT = 0.01;

    /** On a branch that moves by no more than this, as u = 0 does, any stride will do. */
    private static final double STILL = 1e-9;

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
        double stride = firstStride;
        for (int tries = 0;
                tries < MOST_STATIONS
                        && last.t < 1
                        && stride >= SHORTEST_STRIDE * firstStride
                        && !progress.isExhausted();
                tries++) {
            double t = last.t + 1.01 * stride >= 1 ? 1 : last.t + stride;
            stride = t - last.t;
            try {
                Space<T, R> space = family.apply(t);
                Expr guess = stretched(
                        last.run.function(), last.run.domain(), space.instance().domain());
                Newton<T, R> run = new Newton<>(space, guess, progress);
                if (run.approach().isPresent() && (!keepsBranch || isOnBranch(run, last.run, stride / firstStride))) {
                    last = new Station<>(t, run);
                    stride *= run.stepCount() <= EASY ? 2 : 1;
                    continue;
                }
            } catch (SolveFailure failure) {
                failure.unlessOutOfTime();
            } catch (InvalidProblem invalid) {
                // The problem makes no sense at this value; a shorter stride may stop before it or land beyond it.
            }
            stride /= 3;
        }
        return last;
    }

    /**
     * Along a branch the Jacobian keeps its count of negative eigenvalues, and neighbouring branches differ in it. The count
     * also changes where another branch merely crosses, and there u hardly moves. A leap past two folds keeps the count, but
     * not the steady fall of the steps.
     */
    private static <T, R> boolean isOnBranch(Newton<T, R> run, Newton<T, R> before, double stride) {
        if (run.keepsModesOf(before)) {
            return run.wentStraight() || run.movement() <= LEAP;
        }
        return run.movement() <= (stride <= CROSSING_STRIDE ? CROSSING_MOVEMENT : STILL);
    }

    /** A function on one interval, carried over to another. */
    private static Expr stretched(Expr function, Interval from, Interval to) {
        if (from.equals(to)) {
            return function;
        }
        Expr x =
                Expr.X.minus(Expr.of(to.low())).times(from.width() / to.width()).plus(Expr.of(from.low()));
        return Trees.withVariable(List.of(function), x).get(0);
    }
}
