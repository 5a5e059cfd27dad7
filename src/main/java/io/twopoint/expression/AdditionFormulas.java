package io.twopoint.expression;

/**
 * sin, cos and exp over a block. On a fine mesh the arguments of a block lie close to some c, so one library call at c
 * and a short series in d = x - c serve them all: sin(c + d) = sin c cos d + cos c sin d, and exp(c + d) = exp c exp d.
 * The series vectorise, and the results are within 3 ulps. Any other block goes to the library point by point.
 */
final class AdditionFormulas {
    /** The largest |d|. Up to here the first term left out of each series is below 1e-18. */
    private static final double RADIUS = 1.0 / 64;

    /** A shorter block does not repay the test. */
    private static final int MIN_BLOCK = 32;

    private AdditionFormulas() {}

    static void sin(double[] x, double[] out, int count) {
        double c = x[count / 2];
        if (!isNarrow(x, count) || !rotate(Math.sin(c), Math.cos(c), x, out, count)) {
            for (int i = 0; i < count; i++) {
                out[i] = Math.sin(x[i]);
            }
        }
    }

    static void cos(double[] x, double[] out, int count) {
        double c = x[count / 2];
        if (!isNarrow(x, count) || !rotate(Math.cos(c), -Math.sin(c), x, out, count)) {
            for (int i = 0; i < count; i++) {
                out[i] = Math.cos(x[i]);
            }
        }
    }

    static void exp(double[] x, double[] out, int count) {
        double c = x[count / 2];
        if (isNarrow(x, count) && Math.abs(c) < 600 && isWithin(RADIUS, x, count)) {
            grow(Math.exp(c), c, x, out, count);
        } else {
            for (int i = 0; i < count; i++) {
                out[i] = Math.exp(x[i]);
            }
        }
    }

    private static void grow(double value, double c, double[] x, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            double d = x[i] - c;
            out[i] = 1.0 / 24 + d * (1.0 / 120 + d * (1.0 / 720 + d * (1.0 / 5040)));
        }
        for (int i = 0; i < count; i++) { // two short loops vectorise where one long one does not
            double d = x[i] - c;
            out[i] = value + value * (d + d * d * (0.5 + d * (1.0 / 6 + d * out[i])));
        }
    }

    /** value cos d + slope sin d. Declines near a zero of the function, where the two terms would cancel. */
    private static boolean rotate(double value, double slope, double[] x, double[] out, int count) {
        if (!isWithin(Math.min(RADIUS, Math.abs(value) / 4), x, count)) {
            return false;
        }
        double c = x[count / 2];
        for (int i = 0; i < count; i++) {
            double d = x[i] - c;
            double square = d * d;
            out[i] = slope * (d + d * square * (-1.0 / 6 + square * (1.0 / 120 - square * (1.0 / 5040))));
        }
        for (int i = 0; i < count; i++) {
            double d = x[i] - c;
            double square = d * d;
            out[i] = value + (out[i] + value * square * (-0.5 + square * (1.0 / 24 - square * (1.0 / 720))));
        }
        return true;
    }

    private static boolean isNarrow(double[] x, int count) {
        return count >= MIN_BLOCK && Math.abs(x[count - 1] - x[0]) <= 2 * RADIUS;
    }

    private static boolean isWithin(double radius, double[] x, int count) {
        double c = x[count / 2];
        for (int i = 0; i < count; i++) {
            if (!(Math.abs(x[i] - c) <= radius)) {
                return false;
            }
        }
        return true;
    }
}
