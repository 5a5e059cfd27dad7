package io.twopoint.polynomial;

import java.util.function.DoubleUnaryOperator;

/** Orthogonal polynomials on [-1, 1] and Lagrange interpolation. Used only to build tables, once. */
public final class Polynomials {
    private Polynomials() {}

    /** The Jacobi polynomial P_n^(α,β), by its three-term recurrence. */
    static double jacobi(int n, int alpha, int beta, double t) {
        double previous = 1;
        double current = n == 0 ? 1 : (alpha - beta + (alpha + beta + 2) * t) / 2;
        for (int k = 2; k <= n; k++) {
            double s = 2 * k + alpha + beta;
            double next = ((s - 1) * (s * (s - 2) * t + alpha * alpha - beta * beta) * current
                            - 2.0 * (k + alpha - 1) * (k + beta - 1) * s * previous)
                    / (2.0 * k * (k + alpha + beta) * (s - 2));
            previous = current;
            current = next;
        }
        return current;
    }

    public static double legendre(int n, double t) {
        return jacobi(n, 0, 0, t);
    }

    /** The n roots in increasing order, each bisected to the last bit. */
    public static double[] jacobiRoots(int n, int alpha, int beta) {
        DoubleUnaryOperator p = t -> jacobi(n, alpha, beta, t);
        double[] roots = new double[n];
        int scan = 41 * n; // far finer than the roots
        for (int k = 0, found = 0; found < n; k++) {
            double low = -Math.cos(Math.PI * k / scan);
            double high = -Math.cos(Math.PI * (k + 1) / scan);
            boolean negative = p.applyAsDouble(low) < 0;
            if (negative != p.applyAsDouble(high) < 0) {
                for (int step = 0; step < 64; step++) {
                    double middle = (low + high) / 2;
                    if (negative == p.applyAsDouble(middle) < 0) {
                        low = middle;
                    } else {
                        high = middle;
                    }
                }
                roots[found++] = high;
            }
        }
        return roots;
    }

    /** The slope of {@link #bubble}. */
    public static double bubbleSlope(int k, double t) {
        return k == 0 ? t : k == 1 ? legendre(2, t) / 3 : integral(k, t);
    }

    /** Of P_k from -1 to t, for k ≥ 1. */
    private static double integral(int k, double t) {
        return (legendre(k + 1, t) - legendre(k - 1, t)) / (2 * k + 1);
    }

    /** ψ_k, which has ψ'' = P_k and vanishes at both ends. */
    public static double bubble(int k, double t) {
        return k < 2 ? (t * t - 1) * (k == 0 ? 0.5 : t / 6) : (integral(k + 1, t) - integral(k - 1, t)) / (2 * k + 1);
    }

    /** ψ_k in powers of t. */
    static double[] bubblePowers(int k, int length) {
        double[] powers = new double[length];
        double coefficient = 1; // of t^k in P_k, then of every second power below
        for (int j = 1; j <= k; j++) {
            coefficient = coefficient * (2 * j - 1) / j;
        }
        for (int power = k; power >= 0; power -= 2) {
            powers[power + 2] = coefficient / ((power + 1) * (power + 2));
            powers[k % 2] -= powers[power + 2];
            coefficient = -coefficient * power * (power - 1) / ((k - power + 2) * (k + power - 1));
        }
        return powers;
    }

    /** The weights that give, from values at the points, their interpolant's value at t. */
    public static double[] interpolation(double[] points, double t) {
        double[] weights = new double[points.length];
        for (int j = 0; j < points.length; j++) {
            weights[j] = product(points, j, j, t);
        }
        return weights;
    }

    /** The same for its slope. */
    public static double[] differentiation(double[] points, double t) {
        double[] weights = new double[points.length];
        for (int j = 0; j < points.length; j++) {
            for (int m = 0; m < points.length; m++) {
                weights[j] += m == j ? 0 : product(points, j, m, t) / (points[j] - points[m]);
            }
        }
        return weights;
    }

    private static double product(double[] points, int j, int skipped, double t) {
        double product = 1;
        for (int m = 0; m < points.length; m++) {
            product *= m == j || m == skipped ? 1 : (t - points[m]) / (points[j] - points[m]);
        }
        return product;
    }
}
