package io.twopoint.polynomial;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The Gauss–Legendre Runge–Kutta method of ten stages on the reference cell [0, 1].
 * It has order 20 at the ends of a cell, and order 11 between them. See E. Hairer and G. Wanner, Solving
 * Ordinary Differential Equations II (Springer, 1996), section IV.5.
 */
public final class GaussRule {
    /** More stages need fewer cells, but a cell's work grows as the cube of this. An even number has no real poles. */
    public static final int STAGES = 10;

    /** A cell's polynomial has degree {@link #STAGES}. */
    public static final int TERMS = STAGES + 1;

    /** The stage points c, followed by 1. */
    private static final double[] POINTS = new double[STAGES + 1];

    /** From stage values to Legendre coefficients, by Gauss quadrature. */
    static final double[][] TO_SERIES = new double[STAGES][STAGES];

    /** The powers of Butcher's matrix A, each with the weights b as a last row: entry n integrates n times. */
    private static final double[][][] INTEGRALS = new double[STAGES + 1][STAGES + 1][STAGES];

    /** The same for the powers of A⁻¹: entry n differentiates n times. */
    private static final double[][][] DERIVATIVES = new double[STAGES + 1][STAGES + 1][STAGES];

    /** For each power of A from the lowest, its columns and the sums of its rows. */
    private static final double[][][] COLUMNS = new double[2 * STAGES + 1][STAGES][STAGES];

    private static final double[][] ROW_SUMS = new double[2 * STAGES + 1][STAGES + 1];

    /** From stage values to the slopes there. */
    private static final double[][] DIFFERENTIATION = new double[STAGES][];

    /** log det A, from det A = s! / (2s)! for s stages. */
    public static final double LOG_DETERMINANT = -IntStream.rangeClosed(STAGES + 1, 2 * STAGES)
            .mapToDouble(Math::log)
            .sum();

    static {
        double[] t = Polynomials.jacobiRoots(STAGES, 0, 0);
        POINTS[STAGES] = 1;
        for (int q = 0; q < STAGES; q++) {
            POINTS[q] = (1 + t[q]) / 2;
            double norm = 0; // the weight is the reciprocal of the Christoffel function
            for (int n = 0; n < STAGES; n++) {
                norm += (2 * n + 1) * Math.pow(Polynomials.legendre(n, t[q]), 2);
            }
            INTEGRALS[0][q][q] = 1;
            INTEGRALS[1][STAGES][q] = 1 / norm;
            for (int n = 0; n < STAGES; n++) {
                TO_SERIES[n][q] = (2 * n + 1) * Polynomials.legendre(n, t[q]) / norm;
            }
        }
        for (int row = 0; row < STAGES; row++) {
            for (int n = 0; n < STAGES; n++) {
                double integral = n == 0
                        ? POINTS[row]
                        : (Polynomials.legendre(n + 1, t[row]) - Polynomials.legendre(n - 1, t[row])) / (4 * n + 2);
                for (int q = 0; q < STAGES; q++) {
                    INTEGRALS[1][row][q] += integral * TO_SERIES[n][q];
                }
            }
        }
        // A⁻¹ gives the slopes of the polynomial through the stage values and through zero at the cell's start.
        double[] withStart = DoubleStream.concat(DoubleStream.of(0), Arrays.stream(POINTS, 0, STAGES))
                .toArray();
        double[][] inverse = new double[STAGES][];
        Arrays.setAll(
                inverse, q -> Arrays.copyOfRange(Polynomials.differentiation(withStart, POINTS[q]), 1, STAGES + 1));
        INTEGRALS[0][STAGES] = Arrays.copyOfRange(Polynomials.interpolation(withStart, 1), 1, STAGES + 1);
        DERIVATIVES[0] = INTEGRALS[0];
        for (int n = 1; n <= STAGES; n++) {
            DERIVATIVES[n] = product(DERIVATIVES[n - 1], inverse);
            INTEGRALS[n] = n == 1 ? INTEGRALS[1] : product(INTEGRALS[n - 1], INTEGRALS[1]);
        }
        for (int n = -STAGES; n <= STAGES; n++) {
            for (int q = 0; q <= STAGES; q++) {
                ROW_SUMS[STAGES + n][q] = n < 0
                        ? DoubleStream.of(power(n, q)).sum()
                        : n == 0 ? 1 : ROW_SUMS[STAGES + n - 1][q] * POINTS[q] / n;
                for (int s = 0; s < STAGES && q < STAGES; s++) {
                    COLUMNS[STAGES + n][s][q] = power(n, q)[s];
                }
            }
        }

        for (int q = 0; q < STAGES; q++) {
            DIFFERENTIATION[q] = Polynomials.differentiation(Arrays.copyOf(POINTS, STAGES), POINTS[q]);
        }
    }

    private GaussRule() {}

    private static double[][] product(double[][] left, double[][] right) {
        double[][] product = new double[left.length][STAGES];
        for (int row = 0; row < left.length; row++) {
            for (int inner = 0; inner < STAGES; inner++) {
                for (int q = 0; q < STAGES; q++) {
                    product[row][q] += left[row][inner] * right[inner][q];
                }
            }
        }
        return product;
    }

    /** The stage point c_q; and 1, the end of the cell, for q = {@link #STAGES}. */
    public static double point(int q) {
        return POINTS[q];
    }

    /** Row q of A^n, for a power of either sign; and bᵀ A^(n-1) for q = {@link #STAGES}. Not to be written to. */
    public static double[] power(int n, int q) {
        return n >= 0 ? INTEGRALS[n][q] : DERIVATIVES[-n][q];
    }

    /** The columns of A^n, for a power of either sign. Not to be written to. */
    public static double[][] columns(int n) {
        return COLUMNS[STAGES + n];
    }

    /** The sums of the rows that {@link #power} gives, which for n ≥ 0 are c^n / n!. Not to be written to. */
    public static double[] rowSums(int n) {
        return ROW_SUMS[STAGES + n];
    }

    /** The integral from 0 to {@link #point} q of the stage values that start at {@code values[from]}. */
    public static double integral(int q, double[] values, int from) {
        return dot(INTEGRALS[1][q], values, from);
    }

    /**
     * Fills in Y = (start - less) + h A W at the stages of one cell, and returns the integral h bᵀ W over the cell. In each
     * array, the cell begins at the same place.
     */
    public static double integrate(double[] w, int at, double h, double start, double[] less, double[] y) {
        double w9 = h * w[at + 9];
        double w8 = h * w[at + 8];
        double w7 = h * w[at + 7];
        double w6 = h * w[at + 6];
        double w5 = h * w[at + 5];
        double w4 = h * w[at + 4];
        double w3 = h * w[at + 3];
        double w2 = h * w[at + 2];
        double w1 = h * w[at + 1];
        double w0 = h * w[at];
        double[][] rows = INTEGRALS[1];
        for (int q = 0; ; q++) {
            double[] a = rows[q];
            double integral = ((a[9] * w9 + a[0] * w0) + (a[1] * w1 + a[2] * w2))
                    + ((a[3] * w3 + a[4] * w4) + (a[5] * w5 + a[6] * w6))
                    + (a[7] * w7 + a[8] * w8);
            if (q == STAGES) {
                return integral;
            }
            y[at + q] = (start - less[at + q]) + integral;
        }
    }

    /** The inverse of {@link #integrate}: fills in W, and returns the same integral. */
    public static double differentiate(double[] y, int at, double h, double start, double[] less, double[] w) {
        double[] rise = new double[STAGES];
        for (int q = 0; q < STAGES; q++) {
            rise[q] = (y[at + q] - (start - less[at + q])) / h;
        }
        multiply(DERIVATIVES[1], rise, 0, w, at);
        return h * integral(STAGES, w, at);
    }

    /** The slopes at the stages of the polynomial of degree {@code STAGES - 1} through the values in a cell of width h. */
    public static void slopes(double[] values, int at, double h, double[] slopes) {
        multiply(DIFFERENTIATION, values, at, slopes, at);
        for (int i = at; i < at + STAGES; i++) {
            slopes[i] /= h;
        }
    }

    /** A matrix of ten columns times ten values, which stay in registers. */
    static void multiply(double[][] matrix, double[] v, int from, double[] product, int to) {
        double v9 = v[from + 9];
        double v8 = v[from + 8];
        double v7 = v[from + 7];
        double v6 = v[from + 6];
        double v5 = v[from + 5];
        double v4 = v[from + 4];
        double v3 = v[from + 3];
        double v2 = v[from + 2];
        double v1 = v[from + 1];
        double v0 = v[from];
        for (int row = 0; row < STAGES; row++) {
            double[] a = matrix[row];
            product[to + row] = ((a[9] * v9 + a[0] * v0) + (a[1] * v1 + a[2] * v2))
                    + ((a[3] * v3 + a[4] * v4) + (a[5] * v5 + a[6] * v6))
                    + (a[7] * v7 + a[8] * v8);
        }
    }

    /** The largest size of a cell's stage values, or NaN if one of them is. */
    public static double size(double[] v, int at) {
        double outer = Math.max(larger(v[at + 9], v[at]), larger(v[at + 1], v[at + 2]));
        double inner = Math.max(larger(v[at + 3], v[at + 4]), larger(v[at + 5], v[at + 6]));
        return Math.max(Math.max(outer, inner), larger(v[at + 7], v[at + 8]));
    }

    private static double larger(double a, double b) {
        return Math.max(Math.abs(a), Math.abs(b));
    }

    /** The value at a cell's end of the polynomial through its stage values and this value at its start. */
    public static double valueAtEnd(double start, double[] values, int from) {
        return start
                + dot(INTEGRALS[0][STAGES], values, from); // the start has the weight 1 for an even number of stages
    }

    /** Written out for ten stages: this is the engine's innermost product, and a loop so short costs more than its terms. */
    static double dot(double[] w, double[] values, int at) {
        return ((w[9] * values[at + 9] + w[0] * values[at]) + (w[1] * values[at + 1] + w[2] * values[at + 2]))
                + ((w[3] * values[at + 3] + w[4] * values[at + 4]) + (w[5] * values[at + 5] + w[6] * values[at + 6]))
                + (w[7] * values[at + 7] + w[8] * values[at + 8]);
    }
}
