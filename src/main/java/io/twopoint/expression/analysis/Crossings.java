package io.twopoint.expression.analysis;

import io.twopoint.core.Interval;
import io.twopoint.core.Resolution;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Tape;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;

/**
 * Finds where an expression in x takes given values, by interval bisection: a piece is halved until its range excludes the
 * value, or the expression is monotone on it. No crossing is missed unless the limit on the effort is reached. Only
 * {@link #find} reports that; the other two searches then give what they have seen.
 */
public final class Crossings {
    /** Bisections allowed for each level, and as many again for a start: enough for thousands of crossings. */
    private static final int EFFORT = 200_000;

    private final Enclosure enclosure;
    private final Tape plain;
    private final Interval whole;
    private final Runnable check;

    /** @param check called at every step, to stop a search that takes too long */
    Crossings(Expr expr, Interval whole, Runnable check) {
        this.enclosure = new Enclosure(List.of(expr));
        this.plain = Tape.of(List.of(expr));
        this.whole = whole;
        this.check = check;
    }

    /** The leftmost point where the expression touches zero, crosses it, or jumps across it. */
    public static OptionalDouble firstZero(Expr expr, Interval piece, Runnable check) {
        Enclosure enclosure = new Enclosure(List.of(expr));
        int root = enclosure.root(0);
        Deque<Interval> pending = new ArrayDeque<>(List.of(piece));
        for (int effort = 0; effort < EFFORT && !pending.isEmpty(); effort++) {
            check.run();
            Interval x = pending.pop();
            Enclosure.Bounds bounds = enclosure.over(x);
            Interval range = bounds.range(root);
            if (!range.contains(0) || bounds.isUndefined(root)) {
                continue;
            }
            if (x.width() > Math.max(Resolution.resolution(x.magnitude(), piece), Math.ulp(piece.width()))) {
                split(x, pending);
            } else if (Double.isFinite(range.width()) || bounds.atStart(root) * bounds.atEnd(root) < 0) {
                return OptionalDouble.of(x.middle());
            }
        }
        return OptionalDouble.empty();
    }

    /** {@code allowed}, widened to the values that the expression takes outside it, to within 1%. */
    public static Interval excursion(Expr expr, Interval piece, Interval allowed, Runnable check) {
        Enclosure enclosure = new Enclosure(List.of(expr));
        int root = enclosure.root(0);
        Interval seen = allowed;
        Deque<Interval> pending = new ArrayDeque<>(List.of(piece));
        for (int effort = 0; effort < EFFORT && !pending.isEmpty(); effort++) {
            check.run();
            Interval x = pending.pop();
            Enclosure.Bounds bounds = enclosure.over(x);
            if (bounds.hasFiniteEnds(root)) {
                seen = seen.hull(bounds.atStart(root)).hull(bounds.atEnd(root));
            }
            double slack = (seen.width() - allowed.width()) / 100;
            Interval range = bounds.range(root);
            boolean beyond = range.low() < seen.low() - slack || range.high() > seen.high() + slack;
            if (beyond && x.width() > 1e-9 * piece.width()) {
                split(x, pending);
            }
        }
        return seen;
    }

    /** Reports each point of the piece where the expression meets one of the sorted levels. False if it gave up. */
    boolean find(Interval piece, double[] levels, DoubleConsumer found) {
        int root = enclosure.root(0);
        Deque<Interval> pending = new ArrayDeque<>(List.of(piece));
        for (long effort = EFFORT + 4L * levels.length; !pending.isEmpty(); effort--) {
            if (effort == 0) {
                return false;
            }
            check.run();
            Interval x = pending.pop();
            Enclosure.Bounds bounds = enclosure.over(x);
            Interval range = bounds.range(root);
            int first = firstAtLeast(levels, range.low());

            if (first == levels.length
                    || levels[first] > range.high()
                    || range.width() == 0
                    || bounds.isUndefined(root)) {
                continue;
            }
            if (bounds.isMonotone(root) && bounds.hasFiniteEnds(root)) {
                for (int k = first; k < levels.length && levels[k] <= range.high(); k++) {
                    found.accept(bisect(x, levels[k], bounds.atStart(root) < bounds.atEnd(root)));
                }
            } else if (x.width()
                    > Math.max(Resolution.resolution(x.magnitude(), whole), Math.ulp(whole.width()) / 1024)) {
                split(x, pending);
            } else {
                found.accept(x.middle());
            }
        }
        return true;
    }

    private double bisect(Interval x, double level, boolean rising) {
        check.run();
        double low = x.low();
        double high = x.high();
        double floor = Resolution.resolution(0, whole);
        for (double middle = x.middle(); low < middle && middle < high && high - low > floor; ) {
            double value = plain.resultAt(middle, 0);
            if (value == level) {
                return middle;
            } else if (value < level == rising) {
                low = middle;
            } else {
                high = middle;
            }
            middle = low + (high - low) / 2;
        }
        return high;
    }

    private static void split(Interval x, Deque<Interval> pending) {
        pending.push(new Interval(x.middle(), x.high()));
        pending.push(new Interval(x.low(), x.middle()));
    }

    private static int firstAtLeast(double[] sorted, double value) {
        int index = Arrays.binarySearch(sorted, value + 0.0); // + 0.0 turns -0.0 into 0.0
        return index >= 0 ? index : -index - 1;
    }
}
