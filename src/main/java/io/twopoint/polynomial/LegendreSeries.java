package io.twopoint.polynomial;

import static io.twopoint.polynomial.GaussRule.STAGES;
import static io.twopoint.polynomial.GaussRule.TERMS;

import io.twopoint.core.Side;
import java.util.stream.IntStream;

/** The polynomial of a cell as a Legendre series in τ from 0 to 1, through the stage values of the {@link GaussRule}. */
public final class LegendreSeries {
    /** The factors n / (n + 1) of the Legendre recurrence, so that it needs no division. */
    private static final double[] RECURRENCE =
            IntStream.range(0, STAGES).mapToDouble(n -> n / (n + 1.0)).toArray();

    /** The Legendre polynomials of a cell, at the stages of its left half and of its right half. */
    private static final double[][][] BASES_ON_HALVES = new double[2][STAGES][TERMS];

    private static final double[] BASIS_AT_MIDDLE = new double[TERMS];

    static {
        basis(0.5, BASIS_AT_MIDDLE);
        for (int q = 0; q < STAGES; q++) {
            basis(GaussRule.point(q) / 2, BASES_ON_HALVES[0][q]);
            basis((1 + GaussRule.point(q)) / 2, BASES_ON_HALVES[1][q]);
        }
    }

    private LegendreSeries() {}

    public static double valueAtMiddle(double[] series, int at) {
        return value(BASIS_AT_MIDDLE, series, at);
    }

    /** From the series of a cell, the values at the stages of its half on one side. */
    public static void onHalf(Side side, double[] series, int at, double[] values, int to) {
        double[][] bases = BASES_ON_HALVES[side.index()];
        GaussRule.multiply(bases, series, at, values, to);
        for (int q = 0; q < STAGES; q++) {
            values[to + q] += bases[q][STAGES] * series[at + STAGES];
        }
    }

    /** The Legendre coefficients of the polynomial of degree {@code STAGES - 1} through the stage values. */
    public static void toSeries(double[] values, int from, double[] series, int to) {
        GaussRule.multiply(GaussRule.TO_SERIES, values, from, series, to);
        series[to + STAGES] = 0;
    }

    /** Adds the last term, which vanishes at every stage, so that the series has this value at the cell's start. */
    public static void matchStart(double value, double[] series, int at) {
        double atStart = 0;
        for (int n = at + STAGES - 2; n >= at; n -= 2) {
            atStart += series[n] - series[n + 1];
        }
        series[at + STAGES] = value - atStart;
    }

    /** Fills in the {@link GaussRule#TERMS} Legendre polynomials at τ in [0, 1], by their three-term recurrence. */
    public static void basis(double tau, double[] basis) {
        double t = 2 * tau - 1;
        if (Math.abs(t) == 1) { // the ends are asked for most, and need no recurrence
            for (int n = 0; n < TERMS; n++) {
                basis[n] = n % 2 == 0 ? 1 : t;
            }
            return;
        }
        basis[0] = 1;
        basis[1] = t;
        for (int n = 1; n < STAGES; n++) {
            double product = t * basis[n];
            basis[n + 1] = product + RECURRENCE[n] * (product - basis[n - 1]);
        }
    }

    public static double value(double[] basis, double[] series, int at) {
        return basis[STAGES] * series[at + STAGES] + GaussRule.dot(basis, series, at);
    }

    /** The series of the derivative with respect to τ. */
    public static double[] derivative(double[] series, int at) {
        double[] slope = new double[TERMS];
        double sum = 0; // of every second term above n
        double other = 0;
        for (int n = STAGES - 1; n >= 0; n--) {
            double next = other + series[at + n + 1];
            other = sum;
            sum = next;
            slope[n] = 2 * (2 * n + 1) * sum;
        }
        return slope;
    }

    /** The value at τ of the polynomial through the stage values that start at {@code from}. At an end it is their limit. */
    public static double extrapolate(double[] stages, int from, double tau) {
        double[] series = new double[TERMS];
        double[] basis = new double[TERMS];
        toSeries(stages, from, series, 0);
        basis(tau, basis);
        return value(basis, series, 0);
    }
}
