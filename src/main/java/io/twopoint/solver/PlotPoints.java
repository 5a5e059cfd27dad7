package io.twopoint.solver;

import io.twopoint.core.Budget;
import io.twopoint.polynomial.PiecewisePolynomial;

/** Points of an adaptive solution that are dense enough to be joined by straight lines. */
final class PlotPoints {
    /** A chord strays from the curve by at most this fraction of its range: a fifth of a pixel in a thousand. */
    private static final double DEVIATION = 2e-4;

    /** Even a straight line gets this many, for callers who want a table. */
    private static final int MIN_POINTS = 64;

    /** Five columns at most for a point, while the cells are still held. */
    private static final int BYTES_PER_POINT = 40;

    private static final int BYTES_PER_CELL = 1500;

    private PlotPoints() {}

    static double[] of(PiecewisePolynomial curve, double range, Budget budget) {
        double[] nodes = curve.nodes();
        double length = nodes[curve.cells()] - nodes[0];
        int[] parts = new int[curve.cells()];
        int total = 1;
        for (int cell = 0; cell < parts.length; cell++) {
            double width = nodes[cell + 1] - nodes[cell];
            // A chord over 2/k of t strays by u_tt (2/k)² / 8.
            double forShape = range > 0 ? Math.sqrt(curve.spread(cell, 2) / (2 * DEVIATION * range)) : 0;
            double distinct = width / Math.ulp(Math.max(Math.abs(nodes[cell]), Math.abs(nodes[cell + 1]))) / 2;
            parts[cell] = (int) Math.max(
                    1, Math.min(Math.min(distinct, 1024), Math.ceil(Math.max(forShape, MIN_POINTS * width / length))));
            total += parts[cell];
        }
        budget.reserve((long) BYTES_PER_POINT * total + (long) BYTES_PER_CELL * parts.length);
        double[] x = new double[total];
        int next = 0;
        for (int cell = 0; cell < parts.length; cell++) {
            for (int k = 0; k < parts[cell]; k++) {
                x[next++] = nodes[cell] + (nodes[cell + 1] - nodes[cell]) * k / parts[cell];
            }
        }
        x[next] = nodes[parts.length];
        return x;
    }
}
