package io.twopoint.polynomial;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The Gauss–Legendre Runge–Kutta method of ten stages on the reference cell [0, 1], and the Legendre series through its
 * stage values. It has order 20 at the ends of a cell, and order 11 between them. See E. Hairer and G. Wanner, Solving
 * Ordinary Differential Equations II (Springer, 1996), section IV.5.
 */
public final class GaussRule {
    /** More stages need fewer cells, but a cell's work grows as the cube of this. An even number has no real poles. */
    public static final int STAGES = 10;

    /** A cell's polynomial has degree {@link #STAGES}. */
    public static final int TERMS = STAGES + 1;

    /** The stage points c, followed by 1. */
    private static final double[] POINTS = new double[STAGES + 1];

    /** The factors n / (n + 1) of the Legendre recurrence, so that it needs no division. */
    private static final double[] RECURRENCE =
            IntStream.range(0, STAGES).mapToDouble(n -> n / (n + 1.0)).toArray();

    /** From stage values to Legendre coefficients, by Gauss quadrature. */
    private static final double[][] TO_SERIES = new double[STAGES][STAGES];

    /** The powers of Butcher's matrix A, each with the weights b as a last row: entry n integrates n times. */
    private static final double[][][] INTEGRALS = new double[STAGES + 1][STAGES + 1][STAGES];

    /** The same for the powers of A⁻¹: entry n differentiates n times. */
    private static final double[][][] DERIVATIVES = new double[STAGES + 1][STAGES + 1][STAGES];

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

    public static double rowSum(int n, int q) {
        double sum = 0;
        for (double weight : power(n, q)) {
            sum += weight;
        }
        return sum;
    }

    /** The slope at stage q of the polynomial through zero and these stage values: the inverse of {@link #integral}. */
    public static double slope(int q, double[] values) {
        return dot(DERIVATIVES[1][q], values, 0);
    }

    /** The integral from 0 to {@link #point} q of the stage values that start at {@code values[from]}. */
    public static double integral(int q, double[] values, int from) {
        return dot(INTEGRALS[1][q], values, from);
    }

    /** Fills in start + h × {@link #integral} at every stage and at the cell's end. */
    public static void integrate(double[] start, double h, double[] values, double[] sums) {
        double[][] weights = INTEGRALS[1];
        for (int q = 0; q <= STAGES; q++) {
            sums[q] = start[q] + h * dot(weights[q], values, 0);
        }
    }

    /** The Legendre coefficients of the polynomial of degree {@code STAGES - 1} through the stage values. */
    public static void toSeries(double[] values, int from, double[] series, int to) {
        for (int n = 0; n < STAGES; n++) {
            series[to + n] = dot(TO_SERIES[n], values, from);
        }
        series[to + STAGES] = 0;
    }

    /** Adds the last term, which vanishes at every stage, so that the series has this value at the cell's start. */
    public static void matchStart(double value, double[] series, int at) {
        double atStart = 0;
        for (int n = STAGES - 1; n >= 0; n--) {
            atStart += n % 2 == 0 ? series[at + n] : -series[at + n];
        }
        series[at + STAGES] = value - atStart;
    }

    /** Fills in the {@link #TERMS} Legendre polynomials at τ in [0, 1], by their three-term recurrence. */
    public static void basis(double tau, double[] basis) {
        double t = 2 * tau - 1;
        basis[0] = 1;
        basis[1] = t;
        for (int n = 1; n < STAGES; n++) {
            double product = t * basis[n];
            basis[n + 1] = product + RECURRENCE[n] * (product - basis[n - 1]);
        }
    }

    public static double value(double[] basis, double[] series, int at) {
        return basis[STAGES] * series[at + STAGES] + dot(basis, series, at);
    }

    /** The series of the derivative with respect to τ. */
    public static double[] derivative(double[] series, int at) {
        double[] slope = new double[TERMS];
        for (int n = 0; n < STAGES; n++) {
            for (int higher = n + 1; higher < TERMS; higher += 2) {
                slope[n] += 2 * (2 * n + 1) * series[at + higher];
            }
        }
        return slope;
    }

    /** Written out for ten stages: this is the engine's innermost product, and a loop so short costs more than its terms. */
    private static double dot(double[] w, double[] values, int at) {
        return ((w[9] * values[at + 9] + w[0] * values[at]) + (w[1] * values[at + 1] + w[2] * values[at + 2]))
                + ((w[3] * values[at + 3] + w[4] * values[at + 4]) + (w[5] * values[at + 5] + w[6] * values[at + 6]))
                + (w[7] * values[at + 7] + w[8] * values[at + 8]);
    }
}
