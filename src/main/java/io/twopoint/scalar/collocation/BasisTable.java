package io.twopoint.scalar.collocation;

import io.twopoint.polynomial.Polynomials;
import java.util.Arrays;

/**
 * The basis functions of a cell, tabulated at a set of points of the reference cell [-1, 1]. Row j of each table
 * belongs to point j, and column k to the bubble function ψ_k, which has ψ_k'' = P_k (the Legendre polynomial) and
 * vanishes at both ends.
 *
 * @param differentiation from values at the points to their interpolant's slope there
 */
record BasisTable(double[] t, double[][] bubble, double[][] slope, double[][] curvature, double[][] differentiation) {
    static BasisTable of(double[] t) {
        BasisTable points = new BasisTable(t, table(t), table(t), table(t), new double[t.length][]);
        for (int j = 0; j < t.length; j++) {
            double at = t[j];
            Arrays.setAll(points.bubble[j], k -> Polynomials.bubble(k, at));
            Arrays.setAll(points.slope[j], k -> Polynomials.bubbleSlope(k, at));
            Arrays.setAll(points.curvature[j], k -> Polynomials.legendre(k, at));
            points.differentiation[j] = Polynomials.differentiation(t, at);
        }
        return points;
    }

    private static double[][] table(double[] t) {
        return new double[t.length][CollocationPoints.POINTS];
    }
}
