package io.twopoint.core;

import java.util.Arrays;

/**
 * Floating-point resolution: how finely doubles can tell the points of an interval apart, and where a point falls among
 * sorted ones.
 */
public final class Resolution {
    /** Points closer than this many ulps count as one. */
    private static final int ULPS = 16;

    /** Near 0 doubles are endlessly dense. This fraction of the interval still has a finite square and reciprocal. */
    private static final double FLOOR = 1e-80;

    private Resolution() {}

    /** The shortest piece at x that is worth telling from a point. */
    public static double resolution(double x, Interval whole) {
        return Math.max(ULPS * Math.ulp(x), FLOOR * whole.width());
    }

    /**
     * The step from x at which a formula stands in for its limit there: one ulp, or near 0 a fraction of the length that is
     * far below any feature, yet does not underflow in a tenth power.
     */
    public static double limitOffset(double x, double length) {
        return Math.max(Math.ulp(x), 1e-30 * length);
    }

    /** The piece without its ends, where an expression may already take the value of the next piece. */
    public static Interval inside(double start, double end, Interval whole) {
        double floor = FLOOR * FLOOR * whole.width();
        return Interval.between(start + Math.max(Math.ulp(start), floor), end - Math.max(Math.ulp(end), floor));
    }

    /** The ends of the interval and the points inside it, in order, less those too close to the one before. */
    public static double[] partition(Interval whole, double[]... points) {
        int capacity = 2;
        for (double[] some : points) {
            capacity += some.length;
        }
        double[] all = new double[capacity];
        int filled = 1;
        for (double[] some : points) {
            System.arraycopy(some, 0, all, filled, some.length);
            filled += some.length;
        }
        Arrays.sort(all, 1, filled);
        all[0] = whole.low();
        int count = 1;
        for (int k = 1; k < filled; k++) {
            double gap = resolution(all[k], whole);
            if (all[k] - all[count - 1] > gap && whole.high() - all[k] > gap) {
                all[count++] = all[k];
            }
        }
        all[count] = whole.high();
        return Arrays.copyOf(all, count + 1);
    }

    /** The i with nodes[i] ≤ x &lt; nodes[i + 1], or the first or last piece if there is none. Tries the hint first. */
    public static int piece(double[] nodes, double x, int hint) {
        if (nodes[hint] <= x && x < nodes[hint + 1]) {
            return hint;
        }
        int low = 0;
        int high = nodes.length - 1;
        if (hint + 2 <= high && nodes[hint + 1] <= x && x < nodes[hint + 2]) {
            return hint + 1;
        }
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (nodes[middle] <= x) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
