package io.twopoint.system.sensitivity;

import io.twopoint.core.Vectors;
import io.twopoint.system.mesh.CellMesh;
import io.twopoint.system.output.Observer;
import io.twopoint.system.output.RateObserver;

/**
 * The derivatives by each parameter, with their sizes and errors by quantity and parameter.
 *
 * @param truncation the error due to the mesh, or to the cut of an infinite interval
 * @param rounding the error that no mesh removes
 */
public record MeasuredRates(RateObserver.Reading reading, double[][] size, double[][] truncation, double[][] rounding) {

    /** A derivative that is lost to cancellation is held to this many times its rounding error. */
    private static final double ROUNDING_ALLOWANCE = 16;

    /** What an error is measured against. */
    static double scale(double size, double rounding, double tolerance) {
        return Math.max(size, ROUNDING_ALLOWANCE * rounding / tolerance);
    }

    /** The largest of these errors, relative to its derivative. */
    double relative(double[][] errors, double tolerance) {
        double largest = 0;
        for (int k = 0; k < size.length; k++) {
            for (int p = 0; p < size[k].length; p++) {
                double ratio = errors[k][p] == 0 ? 0 : errors[k][p] / scale(size[k][p], rounding[k][p], tolerance);
                largest = Math.max(largest, Double.isNaN(ratio) ? Double.MAX_VALUE : ratio);
            }
        }
        return largest;
    }

    /** With the error of ending a sequence here, which is this margin times the change from the member before. */
    public MeasuredRates after(RateObserver.Reading before, int piecesOnTheLeft, double margin) {
        CellMesh shorter = before.solution().mesh();
        double[][][] earlier = before.sampled(shorter);
        double[][][] later = reading.sampled(shorter.shifted(piecesOnTheLeft));
        double[][] sizes = new double[size.length][size[0].length];
        double[][] errors = new double[size.length][size[0].length];
        for (int k = 0; k < size.length; k++) {
            double[] change = Observer.differences(earlier[k], later[k]);
            for (int p = 0; p < change.length; p++) {
                sizes[k][p] = Math.min(size[k][p], Vectors.maxNorm(earlier[k][p]));
                errors[k][p] = truncation[k][p] + margin * change[p];
            }
        }
        return new MeasuredRates(reading, sizes, errors, rounding);
    }
}
