package io.twopoint.core;

/** Norms of plain arrays, and tables of them. */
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

    /** The largest entry, or 0 if none is positive. NaN is passed over. */
    public static double max(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = value > largest ? value : largest;
        }
        return largest;
    }
}
