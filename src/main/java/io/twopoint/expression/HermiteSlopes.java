package io.twopoint.expression;

/** The slopes at a table's rows that define its cubics. Each run of rows between two jumps is fitted by itself. */
final class HermiteSlopes {
    private HermiteSlopes() {}

    static double[] of(double[] x, double[] y, Interpolation interpolation) {
        double[] slopes = new double[x.length];
        for (int first = 0, last = 0; last < x.length; last++) {
            if (last + 1 < x.length && x[last + 1] > x[last]) {
                continue;
            }
            double[] h = new double[last - first];
            double[] secants = new double[h.length];
            for (int i = 0; i < h.length; i++) {
                h[i] = x[first + i + 1] - x[first + i];
                secants[i] = (y[first + i + 1] - y[first + i]) / h[i];
            }
            if (h.length == 1) {
                slopes[first] = secants[0];
                slopes[last] = secants[0];
            } else if (h.length > 1) {
                double[] run = interpolation == Interpolation.PCHIP ? monotone(h, secants) : spline(h, secants);
                System.arraycopy(run, 0, slopes, first, run.length);
            }
            first = last + 1;
        }
        return slopes;
    }

    /**
     * The weighted harmonic mean of the secants, and 0 at a local extremum. See Fritsch and Butland, A method for
     * constructing local monotone piecewise cubic interpolants, SIAM J. Sci. Stat. Comput. 5 (1984).
     */
    private static double[] monotone(double[] h, double[] secants) {
        int n = h.length;
        double[] slopes = new double[n + 1];
        for (int i = 1; i < n; i++) {
            if (Math.signum(secants[i - 1]) * Math.signum(secants[i]) > 0) {
                double behind = 2 * h[i] + h[i - 1];
                double ahead = h[i] + 2 * h[i - 1];
                slopes[i] = (behind + ahead) / (behind / secants[i - 1] + ahead / secants[i]);
            }
        }
        slopes[0] = monotoneEnd(h[0], h[1], secants[0], secants[1]);
        slopes[n] = monotoneEnd(h[n - 1], h[n - 2], secants[n - 1], secants[n - 2]);
        return slopes;
    }

    private static double monotoneEnd(double near, double far, double nearSecant, double farSecant) {
        double slope = parabolaEnd(near, far, nearSecant, farSecant);
        if (Math.signum(slope) != Math.signum(nearSecant)) {
            return 0;
        }
        return Math.abs(slope) > 3 * Math.abs(nearSecant) ? 3 * nearSecant : slope;
    }

    /** The end slope of the parabola through three points. */
    private static double parabolaEnd(double near, double far, double nearSecant, double farSecant) {
        return ((2 * near + far) * nearSecant - near * farSecant) / (near + far);
    }

    /** The not-a-knot spline: a continuous second derivative at every row, and a continuous third at the second and the last but one. */
    private static double[] spline(double[] h, double[] secants) {
        int n = h.length;
        if (n == 2) {
            return new double[] {
                parabolaEnd(h[0], h[1], secants[0], secants[1]),
                (h[1] * secants[0] + h[0] * secants[1]) / (h[0] + h[1]),
                parabolaEnd(h[1], h[0], secants[1], secants[0])
            };
        }
        // Elimination downward leaves slopes[i] + next[i] slopes[i + 1] = the value stored in slopes[i].
        double[] slopes = new double[n + 1];
        double[] next = new double[n];
        next[0] = (h[0] + h[1]) / h[1];
        slopes[0] = notAKnot(h[0], h[1], secants[0], secants[1]) / h[1];
        for (int i = 1; i < n; i++) {
            double pivot = 2 * (h[i - 1] + h[i]) - h[i] * next[i - 1];
            next[i] = h[i - 1] / pivot;
            slopes[i] = (3 * (h[i] * secants[i - 1] + h[i - 1] * secants[i]) - h[i] * slopes[i - 1]) / pivot;
        }
        double both = h[n - 1] + h[n - 2];
        slopes[n] = (notAKnot(h[n - 1], h[n - 2], secants[n - 1], secants[n - 2]) - both * slopes[n - 1])
                / (h[n - 2] - both * next[n - 1]);
        for (int i = n - 1; i >= 0; i--) {
            slopes[i] -= next[i] * slopes[i + 1];
        }
        return slopes;
    }

    /** The right side of far s0 + (near + far) s1 = ..., counting from the end. */
    private static double notAKnot(double near, double far, double nearSecant, double farSecant) {
        return ((3 * near + 2 * far) * far * nearSecant + near * near * farSecant) / (near + far);
    }
}
