package io.twopoint.system.branch;

import io.twopoint.continuation.PathFollower;
import io.twopoint.core.SolveFailure;
import io.twopoint.system.mesh.Iterate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Follows a curve of solutions one way from a start, segment by segment, until it ends. */
public final class BranchTracer {
    /**
     * How closely a curve is followed.
     *
     * @param parameterStep the longest step of the parameter, as a fraction of its range
     * @param steps the most that are tried
     */
    public record StepLimits(double parameterStep, int steps) {}

    /** In the scaled norm. It is well below the step that may turn a corner. */
    private static final double MIN_STEP = 1e-8;

    /** A slope is taken for zero only along this length of the curve, since at a cusp it also vanishes for a moment. */
    private static final double VERTICAL_LENGTH = 0.02;

    private final BranchEquations equations;
    private final PseudoArclength family;
    private final PathFollower<ContinuationPoint> follower;
    private final Locator locator;
    private final BranchPoint start;
    private final Deque<BranchSegment> ahead = new ArrayDeque<>();
    private @Nullable BranchEnd end;
    private double verticalLength;

    /** @param direction 1 to go along the start's tangent, or -1 */
    public BranchTracer(BranchEquations equations, BranchStart from, int direction, StepLimits limits) {
        ContinuationPoint first = from.continuationPoint(direction);
        this.equations = equations;
        this.family = new PseudoArclength(equations, limits.parameterStep);
        this.follower = new PathFollower<>(
                family, first, new PathFollower.Steps(limits.parameterStep / 4, MIN_STEP, limits.steps));
        this.locator = new Locator(equations);
        this.start = first.point();
        this.end = leavesRange(start) ? BranchEnd.RANGE : null;
    }

    /**
     * The next segment, or nothing once the curve has ended.
     *
     * @throws SolveFailure if the end of the curve cannot be located
     */
    public Optional<BranchSegment> next() {
        if (ahead.isEmpty() && end == null) {
            if (follower.advance()) {
                take(follower.last());
            } else {
                end = follower.isExhausted() ? BranchEnd.STEP_LIMIT : BranchEnd.STALLED;
            }
        }
        return Optional.ofNullable(ahead.poll());
    }

    /** Why the curve ends with the last segment that was returned, if it does. */
    public Optional<BranchEnd> end() {
        return Optional.ofNullable(ahead.isEmpty() ? end : null);
    }

    /** What the last steps failed at, in a sentence. */
    public String obstacle() {
        return follower.obstacle().orElse("The curve is not smooth there.");
    }

    private boolean leavesRange(BranchPoint point) {
        double edge = equations.value(point.tangent()) > 0 ? equations.range.high() : equations.range.low();
        return Math.abs(equations.value(point.y()) - edge) <= 4 * Math.ulp(edge);
    }

    private void take(ContinuationPoint reached) {
        for (BranchSegment segment : reached.segments()) {
            Arc arc = segment.arc();
            double last = equations.value(arc.to().y());
            if (returnsToStart(arc)) {
                finish(locator.untilValue(arc, equations.value(start.y())), BranchEnd.CLOSED);
                return;
            } else if (!equations.range.contains(last)) {
                finish(locator.untilValue(arc, equations.range.nearest(last)), BranchEnd.RANGE);
                return;
            }
            ahead.add(segment);
        }
        Arc step = Objects.requireNonNull(reached.step());
        verticalLength = family.isVertical(step) ? verticalLength + step.length() : 0;
        if (leavesRange(reached.point())) {
            end = BranchEnd.RANGE;
        } else if (verticalLength >= VERTICAL_LENGTH) {
            end = BranchEnd.ASYMPTOTE;
        }
    }

    private void finish(Arc last, BranchEnd reason) {
        ahead.add(BranchSegment.plain(last));
        end = reason;
    }

    /** Whether an arc passes the start's value in the start's direction, and with the start's solution. */
    private boolean returnsToStart(Arc arc) {
        double value = equations.value(start.y());
        double sign = Math.signum(equations.value(start.tangent()));
        if (!(sign * (value - equations.value(arc.from().y())) > 0
                        && sign * (equations.value(arc.to().y()) - value) >= 0)
                || family.isVertical(arc)) {
            return false;
        }
        Iterate here = locator.nearValue(arc, value);
        return arc.norm().max(here.plus(-1, equations.carry(start, here).y())) <= 10 * BranchPoint.SAME;
    }
}
