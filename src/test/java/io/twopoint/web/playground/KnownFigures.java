package io.twopoint.web.playground;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.cosh;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.lang.Math.tanh;
import static java.util.Map.entry;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.complex.Complex;

/** What the examples beyond one second-order equation must return: from closed forms, from shooting, or as published. */
final class KnownFigures {
    /** A number of a reply, by its JSON pointer, and the relative error that it may have. */
    record Figure(String pointer, double value, double relative) {
        Figure(String pointer, double value) {
            this(pointer, value, 1e-7);
        }
    }

    static final Map<String, Supplier<List<Figure>>> BY_ID = Map.ofEntries(
            // The unit load method: the integral of (1 - x)^3 / 2EI.
            entry("stepped-beam", () -> List.of(new Figure("/values/tip", (1 - pow(0.6, 4)) / 64 + pow(0.6, 4) / 8))),
            // Boyd, The Blasius function in the complex plane (1999).
            entry(
                    "blasius",
                    () -> List.of(
                            new Figure("/values/shear", 0.33205733621519630),
                            new Figure("/values/displacement", 1.7207876575205))),
            entry(
                    "heat-exchanger",
                    () -> List.of(new Figure("/values/effectiveness", (1 - exp(-1)) / (1 - exp(-1) / 2)))),
            entry("hot-pellet", () -> List.of(new Figure("/values/effectiveness", effectiveness()))),
            entry("oxygen-depth", () -> List.of(new Figure("/values/d", sqrt(2 * 2e-9 * 0.2 / 0.012)))),
            // Ostrach's table (1953) has four digits.
            entry("free-convection", () -> List.of(new Figure("/values/heat", 0.5046, 1e-4))),
            entry("van-der-pol", KnownFigures::limitCycle),
            entry("thermal-wave", KnownFigures::thermalWave),
            entry(
                    "fin-efficiency",
                    () -> IntStream.range(0, 20)
                            .mapToObj(KnownFigures::finEfficiency)
                            .toList()),
            entry(
                    "cantilever-modes",
                    () -> IntStream.range(0, 4)
                            .mapToObj(KnownFigures::cantileverMode)
                            .toList()),
            entry(
                    "quantum-well",
                    () -> IntStream.range(0, 3)
                            .mapToObj(KnownFigures::boundState)
                            .toList()),
            // Orszag, Accurate solution of the Orr-Sommerfeld stability equation (1971).
            entry(
                    "orr-sommerfeld",
                    () -> List.of(
                            new Figure("/modes/0/value", 0.23752649),
                            new Figure("/modes/0/imaginary", 0.00373967, 2e-6))),
            entry("ignition", KnownFigures::ignition),
            entry("elastica", KnownFigures::elastica),
            entry("fitted-fin", () -> List.of(new Figure("/values/h", filmCoefficient(), 1e-6))));

    private static final int STEPS = 4000;

    /** The right side of u'' = f(x, u, u'). */
    private interface Acceleration {
        double at(double x, double u, double slope);
    }

    private KnownFigures() {}

    private static double root(DoubleUnaryOperator f, double low, double high) {
        return new BrentSolver(1e-15, 1e-14).solve(200, f::applyAsDouble, low, high);
    }

    /** Where f is stationary, by a central difference. */
    private static double stationary(DoubleUnaryOperator f, double low, double high) {
        return root(x -> f.applyAsDouble(x + 1e-3) - f.applyAsDouble(x - 1e-3), low, high);
    }

    /** u and u' at the end, by the classical Runge-Kutta method from rest at x = 0. */
    private static double[] shoot(Acceleration f, double start, double end) {
        double h = end / STEPS;
        double u = start;
        double v = 0;
        for (int i = 0; i < STEPS; i++) {
            double a1 = f.at(i * h, u, v);
            double a2 = f.at((i + 0.5) * h, u + h * v / 2, v + h * a1 / 2);
            double a3 = f.at((i + 0.5) * h, u + h * v / 2 + h * h * a1 / 4, v + h * a2 / 2);
            double a4 = f.at((i + 1) * h, u + h * v + h * h * a2 / 2, v + h * a3);
            u += h * v + h * h * (a1 + a2 + a3) / 6;
            v += h * (a1 + 2 * a2 + 2 * a3 + a4) / 6;
        }
        return new double[] {u, v};
    }

    /** Prater's relation, T = 1 + beta (1 - c), leaves one equation. */
    private static double effectiveness() {
        Acceleration f = (r, c, slope) -> {
            double rate = c * exp(20 * (1 - 1 / (1 + 0.2 * (1 - c))));
            return r == 0 ? rate / 3 : rate - 2 * slope / r;
        };
        return 3 * shoot(f, root(c -> shoot(f, c, 1)[0] - 1, 0.3, 1), 1)[1];
    }

    /** The cycle attracts, so following half turns from rest to rest converges to it. */
    private static List<Figure> limitCycle() {
        Acceleration f = (t, u, slope) -> (1 - u * u) * slope - u;
        double amplitude = 2;
        double half = 0;
        for (int turn = 0; turn < 8; turn++) {
            double start = amplitude;
            half = root(t -> shoot(f, start, t)[1], 3, 3.6);
            amplitude = -shoot(f, start, half)[0];
        }
        return List.of(new Figure("/values/T", 2 * half), new Figure("/values/amplitude", amplitude));
    }

    /** T = 10 cosh(m (1 - x)) / cosh m, whose slope at the surface is -10 m tanh m. */
    private static List<Figure> thermalWave() {
        Complex m = new Complex(0, 7.27e-5 / 5e-7).sqrt();
        Complex slope = m.multiply(m.tanh()).multiply(-10);
        return List.of(
                new Figure("/values/gradient", slope.getReal()),
                new Figure("/imaginary/values/gradient", slope.getImaginary()));
    }

    private static Figure finEfficiency(int i) {
        double length = sqrt(2 * 60 / (200 * 0.002)) * 0.01 * (i + 1);
        return new Figure("/results/" + i + "/solution/values/efficiency", tanh(length) / length);
    }

    private static Figure cantileverMode(int i) {
        return new Figure("/modes/" + i + "/value", root(b -> cos(b) + 1 / cosh(b), i * PI, (i + 1) * PI));
    }

    /** With k the wavenumber inside a well of width w, k w + 2 asin(k / k0) is a multiple of pi. */
    private static Figure boundState(int i) {
        double top = sqrt(0.3 / 0.5687);
        double k = root(s -> 10 * s + 2 * Math.asin(s / top) - (i + 1) * PI, 0, top);
        return new Figure("/modes/" + i + "/value", 0.5687 * k * k);
    }

    /** With p = 1, a shot from the peak reaches 0 at the distance sqrt(p) of the solution that has that peak. */
    private static List<Figure> ignition() {
        Acceleration f = (x, u, slope) -> -exp(u / (1 + 0.2 * u));
        DoubleUnaryOperator p = peak -> pow(root(length -> shoot(f, peak, length)[0], 0.5, 1.1), 2);
        return List.of(
                new Figure("/folds/0/value", p.applyAsDouble(stationary(p, 1, 4))),
                new Figure("/folds/1/value", p.applyAsDouble(stationary(p, 8, 25))));
    }

    private static List<Figure> elastica() {
        double slope = root(start -> shoot((s, theta, rate) -> -20 * sin(theta), start, 0.5)[0], 1, 3);
        return List.of(new Figure("/crossings/0/value", PI * PI), new Figure("/solutions/2/measure", slope));
    }

    /** Least squares on the closed form. */
    private static double filmCoefficient() {
        double[] readings = {95.26, 91.16, 88.07, 85.36, 83.15, 80.88, 79.17, 78.03, 77.85, 77.9};
        DoubleUnaryOperator squares = h -> IntStream.range(0, readings.length)
                .mapToDouble(i -> 20 + 80 * cosh(sqrt(2 * h) * 0.01 * (9 - i)) / cosh(sqrt(2 * h) * 0.1) - readings[i])
                .map(residual -> residual * residual)
                .sum();
        return stationary(squares, 10, 100);
    }
}
