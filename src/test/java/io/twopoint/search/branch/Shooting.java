package io.twopoint.search.branch;

import java.util.function.DoubleUnaryOperator;

/**
 * Solves u'' + n u'/x + p f(u) = 0, u'(0) = 0, u(1) = 0 for p, given u(0). With x scaled by √p it is an initial value
 * problem, and √p is its first zero. The classical Runge–Kutta method takes it there, with s² = u(0) - u as the variable.
 */
final class Shooting {
    /** The steps grow by this factor from the axis, where the series hands over, up to this fraction of the way. */
    private static final double GROWTH = 0.01;

    private static final double LONGEST = 1e-3;

    private Shooting() {}

    static double parameter(int n, DoubleUnaryOperator f, double peak) {
        double end = Math.sqrt(peak);
        double s = 1e-4 * Math.min(1, end);
        double curvature = f.applyAsDouble(peak) / (n + 1);
        double[] y = {s * Math.sqrt(2 / curvature), -s * Math.sqrt(2 * curvature)}; // x and u'
        while (s < end) {
            double h = Math.min(end - s, Math.min(GROWTH * s, LONGEST * end));
            double[] k1 = rate(n, f, peak, s, y[0], y[1]);
            double[] k2 = rate(n, f, peak, s + h / 2, y[0] + h / 2 * k1[0], y[1] + h / 2 * k1[1]);
            double[] k3 = rate(n, f, peak, s + h / 2, y[0] + h / 2 * k2[0], y[1] + h / 2 * k2[1]);
            double[] k4 = rate(n, f, peak, s + h, y[0] + h * k3[0], y[1] + h * k3[1]);
            for (int j = 0; j < 2; j++) {
                y[j] += h / 6 * (k1[j] + 2 * k2[j] + 2 * k3[j] + k4[j]);
            }
            s += h;
        }
        return y[0] * y[0];
    }

    private static double[] rate(int n, DoubleUnaryOperator f, double peak, double s, double x, double slope) {
        double dx = -2 * s / slope;
        return new double[] {dx, -dx * (n * slope / x + f.applyAsDouble(peak - s * s))};
    }
}
