package io.twopoint.web.playground;

import static java.lang.Math.cosh;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sinh;
import static java.lang.Math.sqrt;
import static java.lang.Math.tanh;
import static java.util.Map.entry;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.special.Erf;

/**
 * What each example must return at given points, from a closed form or a method that the service does not use. For a
 * fixed mesh it is the solution of the difference equations, so a wrong scheme or n fails too.
 */
final class KnownAnswers {
    static final Map<String, UnaryOperator<double[]>> BY_ID = Map.ofEntries(
            entry("layer-central", at(centralDrift(0.01, 1, 20))),
            entry("layer-upwind", x -> upwindLayer(0.01, 20, x)),
            entry("layer-ilin", at(layer(0.01))),
            entry("layer-shishkin", x -> upwindLayer(1e-6, 64, shishkin(1e-6, 64))),
            entry("layer-adaptive", at(layer(1e-8))),
            entry("coarse-mesh", at(x -> 1 - centralRise(-2, 5, x))),
            entry("fine-mesh", at(x -> 1 - centralRise(-2, 50, x))),
            entry("diffusion", at(x -> x * (1 - x) / 2)),
            entry("drift", at(centralDrift(1, 50, 100))),
            entry("decay", at(centralDecay(100, 100))),
            entry("layered-wall", at(KnownAnswers::wall)),
            entry("fin", at(KnownAnswers::fin)),
            entry("reactor", at(KnownAnswers::reactor)),
            entry("pellet", at(r -> (r == 0 ? 5 : sinh(5 * r) / r) / sinh(5))),
            entry("river", at(KnownAnswers::river)),
            entry("interior-layer", at(x -> 1 + Erf.erf(x / sqrt(2e-4)))),
            entry("bratu", at(bratu(0, 4))),
            entry("bratu-upper", at(bratu(4, 20))),
            entry("radiating-fin", at(radiator())),
            entry("furnace-lining", at(KnownAnswers::lining)),
            entry("double-layer", at(x -> 2 * log((exp(x) + tanh(1.5)) / (exp(x) - tanh(1.5))))),
            entry("cable", at(x -> 30 + 80 * (cosh(x / 80) - cosh(50.0 / 80)))));

    private KnownAnswers() {}

    private static UnaryOperator<double[]> at(DoubleUnaryOperator u) {
        return x -> Arrays.stream(x).map(u).toArray();
    }

    private static double root(DoubleUnaryOperator f, double low, double high) {
        return new BrentSolver(1e-15, 1e-14).solve(200, f::applyAsDouble, low, high);
    }

    private static DoubleUnaryOperator layer(double eps) {
        return x -> x - (exp((x - 1) / eps) - exp(-1 / eps)) / (1 - exp(-1 / eps));
    }

    /** Central differences for -u'' + p u' = 0, from 0 to 1: a geometric sequence of ratio (1 + Pe) / (1 - Pe). */
    private static double centralRise(double p, int n, double x) {
        double ratio = (2 * n + p) / (2 * n - p);
        return (pow(ratio, Math.rint(x * n)) - 1) / (pow(ratio, n) - 1);
    }

    private static DoubleUnaryOperator centralDrift(double a, double b, int n) {
        return x -> (x - centralRise(b / a, n, x)) / b;
    }

    /** The decay rate m of central differences solves cosh(m h) = 1 + q h² / 2. */
    private static DoubleUnaryOperator centralDecay(double q, int n) {
        double c = 1 + q / (2.0 * n * n);
        double m = n * log(c + sqrt(c * c - 1));
        return x -> (1 - cosh(m * (x - 0.5)) / cosh(m / 2)) / q;
    }

    private static double[] shishkin(double eps, int n) {
        double width = 2 * eps * log(n);
        double[] x = new double[n + 1];
        Arrays.setAll(x, i -> 2 * i <= n ? (1 - width) * 2 * i / n : 1 - width * 2 * (n - i) / n);
        return x;
    }

    /** u - x solves the homogeneous scheme, whose slope grows by 1 + (mean step) / eps at each node. */
    private static double[] upwindLayer(double eps, int n, double[] x) {
        double[] rise = new double[n + 1];
        double slope = 1;
        for (int i = 1; i <= n; i++) {
            rise[i] = rise[i - 1] + slope * (x[i] - x[i - 1]);
            slope *= i < n ? 1 + (x[i + 1] - x[i - 1]) / (2 * eps) : 1;
        }
        double[] u = new double[n + 1];
        Arrays.setAll(u, i -> x[i] - rise[i] / rise[n]);
        return u;
    }

    /** Thermal resistances in series. */
    private static double wall(double x) {
        DoubleUnaryOperator resistance = s -> 1 / 25.0
                + Math.min(s, 0.1) / 0.7
                + Math.max(0, Math.min(s, 0.18) - 0.1) / 0.04
                + Math.max(0, s - 0.18) / 0.5;
        return -5 + 25 * resistance.applyAsDouble(x) / (resistance.applyAsDouble(0.2) + 1 / 8.0);
    }

    private static double fin(double x) {
        double m = sqrt(2 * 60 / (200 * 0.002));
        DoubleUnaryOperator shape = s -> cosh(m * (0.08 - s)) + 60 / (m * 200) * sinh(m * (0.08 - s));
        return 20 + 80 * shape.applyAsDouble(x) / shape.applyAsDouble(0);
    }

    /** Danckwerts' solution, with Pe = 5 and Da = 2. */
    private static double reactor(double z) {
        double half = 5 / 2.0;
        double a = sqrt(1 + 4 * 2 / 5.0);
        return 2
                * exp(half * z)
                * ((1 + a) * exp(a * half * (1 - z)) - (1 - a) * exp(-a * half * (1 - z)))
                / (pow(1 + a, 2) * exp(a * half) - pow(1 - a, 2) * exp(-a * half));
    }

    /** Green's function: a solution for each end, joined at the outfall. */
    private static double river(double x) {
        double spread = sqrt(8 * 8 + 4 * 10 * 0.5);
        double up = (8 + spread) / 20;
        double down = (8 - spread) / 20;
        double left = exp(10 * (down - up));
        double right = down / up * exp(50 * (down - up));
        DoubleUnaryOperator upstream = s -> exp(up * s) - left * exp(down * s);
        DoubleUnaryOperator downstream = s -> exp(down * s) - right * exp(up * s);
        double kink = (up - left * down) / (1 - left) - (down - right * up) / (1 - right);
        return 100
                / (10 * kink)
                * (x < 0 ? upstream.applyAsDouble(x) / (1 - left) : downstream.applyAsDouble(x) / (1 - right));
    }

    /** Each root of θ = √2 cosh(θ/4) gives a branch. */
    private static DoubleUnaryOperator bratu(double low, double high) {
        double theta = root(t -> t - sqrt(2) * cosh(t / 4), low, high);
        return x -> -2 * log(cosh((x - 0.5) * theta / 2) / cosh(theta / 4));
    }

    /** By shooting from the tip. */
    private static DoubleUnaryOperator radiator() {
        double tip = root(guess -> fromTip(guess, 0.5) - 400, 150, 250);
        return x -> fromTip(tip, 0.5 - x);
    }

    /** Nyström's method of order 4 for T'' = c T⁴. */
    private static double fromTip(double tip, double distance) {
        double c = 2 * 0.85 * 5.67e-8 / (170 * 0.001);
        int steps = 2000;
        double h = distance / steps;
        double t = tip;
        double slope = 0;
        for (int i = 0; i < steps; i++) {
            double k1 = c * pow(t, 4);
            double k2 = c * pow(t + h * slope / 2 + h * h * k1 / 8, 4);
            double k3 = c * pow(t + h * slope + h * h * k2 / 2, 4);
            t += h * slope + h * h * (k1 + 2 * k2) / 6;
            slope += h * (k1 + 4 * k2 + k3) / 6;
        }
        return t;
    }

    /** Kirchhoff's transform: the integral of k over temperature is linear in x. */
    private static double lining(double x) {
        double target = kirchhoff(1100) + (kirchhoff(80) - kirchhoff(1100)) * x / 0.25;
        return root(t -> kirchhoff(t) - target, 0, 1200);
    }

    private static double kirchhoff(double temperature) {
        double[] k = {0.12, 0.14, 0.17, 0.22, 0.29, 0.38, 0.5};
        double integral = 0;
        for (int i = 0; i + 1 < k.length; i++) {
            double span = Math.max(0, Math.min(200, temperature - 200 * i));
            integral += span * (k[i] + (k[i + 1] - k[i]) * span / 400);
        }
        return integral;
    }
}
