package io.twopoint.study.branch;

import io.twopoint.core.Interval;
import io.twopoint.system.branch.BranchEnd;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The plotted points of one branch, which grows at either end. */
final class Polyline {
    /** The count of unstable modes at a point where an eigenvalue is zero, or where it could not be found. */
    static final int UNKNOWN = -1;

    /** A line may miss the curve by this fraction of the plot, which is about a pixel. */
    private static final double PIXEL = 2e-3;

    /** The plot is taken to be at least this fraction of the measure's size high, so that noise is not resolved. */
    private static final double MIN_HEIGHT = 1e-4;

    private record Point(double value, double measure, int unstableModes) {}

    private final Deque<Point> points = new ArrayDeque<>();
    private Interval measures;

    Polyline(double value, double measure, int unstableModes) {
        points.add(new Point(value, measure, unstableModes));
        measures = Interval.of(measure);
    }

    /** @param direction 1 for the last end, or -1 for the first */
    void add(int direction, double value, double measure, int unstableModes) {
        Point point = new Point(value, measure, unstableModes);
        if (direction > 0) {
            points.addLast(point);
        } else {
            points.addFirst(point);
        }
        measures = measures.hull(measure);
    }

    double value(int direction) {
        return end(direction).value;
    }

    private Point end(int direction) {
        return direction > 0 ? points.getLast() : points.getFirst();
    }

    /**
     * Whether a straight line from an end to the next point passes close to the middle of the curve between them.
     *
     * @param values the parameter in the middle and at the next point, and {@code heights} the measure there
     * @param width of the plot
     */
    boolean isStraightTo(int direction, double[] values, double[] heights, double width) {
        Point from = end(direction);
        Interval plotted = measures.hull(heights[0]).hull(heights[1]);
        double height = Math.max(plotted.width(), MIN_HEIGHT * plotted.magnitude()) + Double.MIN_NORMAL;
        double x = (values[0] - from.value) / width;
        double y = (heights[0] - from.measure) / height;
        double dx = (values[1] - from.value) / width;
        double dy = (heights[1] - from.measure) / height;
        double along = Math.max(0, Math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy + Double.MIN_NORMAL)));
        return Math.hypot(x - along * dx, y - along * dy) <= PIXEL;
    }

    BranchDiagram.Branch branch(BranchEnd first, BranchEnd last) {
        return new BranchDiagram.Branch(
                points.stream().mapToDouble(Point::value).toArray(),
                points.stream().mapToDouble(Point::measure).toArray(),
                unstableModes(),
                List.of(first, last));
    }

    /** A zero eigenvalue is not unstable, so a fold or a crossing has the lower count of its two sides. */
    private int @Nullable [] unstableModes() {
        int[] counts = points.stream().mapToInt(Point::unstableModes).toArray();
        int[] known = IntStream.range(0, counts.length)
                .filter(i -> counts[i] != UNKNOWN)
                .toArray();
        if (known.length == 0) {
            return null;
        }
        return IntStream.range(0, counts.length)
                .map(i -> {
                    int next = -Arrays.binarySearch(known, i) - 1;
                    return next < 0
                            ? counts[i]
                            : Math.min(
                                    counts[known[Math.max(0, next - 1)]],
                                    counts[known[Math.min(known.length - 1, next)]]);
                })
                .toArray();
    }
}
