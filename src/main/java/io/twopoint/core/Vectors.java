package io.twopoint.core;

/** Sums and norms of plain arrays, and tables of them. */
public final class Vectors {
    private Vectors() {}

    /** The same as {@code new double[rows][columns]}, which leaves compiled code for a slow call into the JVM. */
    public static double[][] zeros(int rows, int columns) {
        double[][] table = new double[rows][];
        for (int r = 0; r < rows; r++) {
            table[r] = new double[columns];
        }
        return table;
    }

    /** sum += factor × term. */
    public static void add(double factor, double[] term, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }

    /** sum += a × b, entry by entry. */
    public static void addProducts(double[] a, double[] b, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a[i] * b[i];
        }
    }

    public static void negate(double[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = -values[i];
        }
    }

    /** The largest size of the entries in a range, or NaN if one of them is. Sizes are ordered as their bits are. */
    public static double maxNorm(double[] values, int from, int to) {
        long largest = 0;
        for (int i = from; i < to; i++) {
            largest = Math.max(largest, Double.doubleToRawLongBits(values[i]) & Long.MAX_VALUE);
        }
        return Double.longBitsToDouble(largest);
    }

    public static double maxNorm(double[] values) {
        return maxNorm(values, 0, values.length);
    }

    /** The maximum norm of a - b, over the length of a. */
    public static double distance(double[] a, double[] b) {
        double largest = 0;
        for (int i = 0; i < a.length; i++) {
            largest = Math.max(largest, Math.abs(a[i] - b[i]));
        }
        return largest;
    }

    /** The largest entry, or 0 if none is positive. NaN is passed over. */
    public static double max(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = value > largest ? value : largest;
        }
        return largest;
    }
}
