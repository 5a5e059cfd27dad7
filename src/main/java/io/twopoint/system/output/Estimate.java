package io.twopoint.system.output;

import java.util.Arrays;
import java.util.List;

/**
 * The size and the error of each quantity, in the order of the observer's list.
 *
 * @param truncation the error due to the mesh, to a cut, or to a law that was rounded off
 * @param rounding the error that no mesh removes
 * @param tolerance the one that the caller asked for
 */
public record Estimate(
        List<Quantity> quantities, double[] size, double[] truncation, double[] rounding, double tolerance) {
    /** An unknown within this factor of its rounding error has lost its size to cancellation. */
    private static final double LOST = 1e6;

    /** A quantity that has lost its size is held to this many times its rounding error instead. */
    private static final double ROUNDING_ALLOWANCE = 16;

    /** The parts of a complex quantity both get the size of the larger. */
    public Estimate {
        double[] own = size;
        size = new double[own.length];
        for (int k = 0; k < own.length; k++) {
            size[k] = Math.max(own[k], own[Quantity.partner(quantities, k)]);
        }
    }

    /** For either part of a complex quantity, the modulus of the error of the whole. */
    public double error(int k) {
        return whole(truncation, k) + whole(rounding, k);
    }

    private double whole(double[] errors, int k) {
        int partner = Quantity.partner(quantities, k);
        return partner == k ? errors[k] : Math.hypot(errors[k], errors[partner]);
    }

    /** What the error of an unknown is measured against. */
    public static double scale(double size, double rounding, double tolerance) {
        return size <= LOST * rounding ? Math.max(size, ROUNDING_ALLOWANCE * rounding / tolerance) : size;
    }

    /** The same for any quantity. An output can be the difference of two close values, however good the unknowns are. */
    public double scale(int k) {
        return quantities.get(k).role() == Quantity.Role.UNKNOWN
                ? scale(size[k], whole(rounding, k), tolerance)
                : Math.max(size[k], ROUNDING_ALLOWANCE * whole(rounding, k) / tolerance);
    }

    public double relativeTruncation() {
        return relative(truncation);
    }

    public double relativeRounding() {
        return relative(rounding);
    }

    private double relative(double[] errors) {
        double largest = 0;
        for (int k = 0; k < errors.length; k++) {
            if (quantities.get(k).role() != Quantity.Role.EXTRA && errors[k] != 0) {
                double ratio = whole(errors, k) / scale(k);
                largest = Math.max(largest, Double.isNaN(ratio) ? Double.MAX_VALUE : ratio);
            }
        }
        return largest;
    }

    /** With each size no larger than the given one, which is that over the part of the domain to be reported. */
    public Estimate withSizes(double[] reported) {
        double[] smaller = new double[size.length];
        Arrays.setAll(smaller, k -> Math.min(size[k], reported[k]));
        return new Estimate(quantities, smaller, truncation, rounding, tolerance);
    }

    /** With a further source of error. */
    public Estimate plus(double[] errors) {
        double[] sum = new double[truncation.length];
        Arrays.setAll(sum, k -> truncation[k] + errors[k]);
        return new Estimate(quantities, size, sum, rounding, tolerance);
    }
}
