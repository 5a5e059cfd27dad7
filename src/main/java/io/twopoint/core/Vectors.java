package io.twopoint.core;

/** Norms of plain arrays. */
public final class Vectors {
    private Vectors() {}

    /** The largest entry, or 0 if none is positive. NaN is passed over. */
    public static double max(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = value > largest ? value : largest;
        }
        return largest;
    }
}
