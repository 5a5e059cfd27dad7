package io.twopoint.search;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.cosh;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.lang.Math.tanh;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.special.Erf;

/** A solution to manufacture a problem from, with its two derivatives worked out on paper. */
public record KnownSolution(Formula u, Formula slope, Formula curvature) {
    /** The texts of a function of z and its derivatives, with the same three in Java. */
    private static KnownSolution of(String texts, double centre, double width, DoubleUnaryOperator... java) {
        String[] parts = texts.split(";", -1);
        return new KnownSolution(
                Formula.of(parts[0], java[0], centre, width),
                Formula.of(parts[1], java[1], centre, width).times(1 / width),
                Formula.of(parts[2], java[2], centre, width).times(1 / width / width));
    }

    public static KnownSolution constant(double value) {
        return new KnownSolution(Formula.of(value), Formula.ZERO, Formula.ZERO);
    }

    public static KnownSolution wave(double centre, double width) {
        return of("sin(z);cos(z);-sin(z)", centre, width, z -> sin(z), z -> cos(z), z -> -sin(z));
    }

    public static KnownSolution cosine(double centre, double width) {
        return of("cos(z);-sin(z);-cos(z)", centre, width, z -> cos(z), z -> -sin(z), z -> -cos(z));
    }

    /** Falls off to the right of the centre, or to the left if the width is negative. */
    public static KnownSolution decay(double centre, double width) {
        return of("exp(-z);-exp(-z);exp(-z)", centre, width, z -> exp(-z), z -> -exp(-z), z -> exp(-z));
    }

    public static KnownSolution front(double centre, double width) {
        return of(
                "tanh(z);sech(z)^2;-2*tanh(z)*sech(z)^2",
                centre,
                width,
                z -> tanh(z),
                z -> pow(cosh(z), -2),
                z -> -2 * tanh(z) * pow(cosh(z), -2));
    }

    public static KnownSolution errorFunction(double centre, double width) {
        return of(
                "erf(z);2/sqrt(pi)*exp(-z^2);-4/sqrt(pi)*z*exp(-z^2)",
                centre,
                width,
                Erf::erf,
                z -> 2 / sqrt(PI) * exp(-z * z),
                z -> -4 / sqrt(PI) * z * exp(-z * z));
    }

    public static KnownSolution bump(double centre, double width) {
        return of(
                "exp(-z^2);-2*z*exp(-z^2);(4*z^2 - 2)*exp(-z^2)",
                centre,
                width,
                z -> exp(-z * z),
                z -> -2 * z * exp(-z * z),
                z -> (4 * z * z - 2) * exp(-z * z));
    }

    /** A rounded |z|, whose curvature is a Gaussian spike. */
    public static KnownSolution gaussianCorner(double centre, double width) {
        return of(
                "z*erf(z) + exp(-z^2)/sqrt(pi);erf(z);2/sqrt(pi)*exp(-z^2)",
                centre,
                width,
                z -> z * Erf.erf(z) + exp(-z * z) / sqrt(PI),
                Erf::erf,
                z -> 2 / sqrt(PI) * exp(-z * z));
    }

    /** A rounded |z| whose spike has long tails. */
    public static KnownSolution algebraicCorner(double centre, double width) {
        return of(
                "sqrt(1 + z^2);z/sqrt(1 + z^2);(1 + z^2)^-1.5",
                centre,
                width,
                z -> sqrt(1 + z * z),
                z -> z / sqrt(1 + z * z),
                z -> pow(1 + z * z, -1.5));
    }

    public static KnownSolution power(double p, double centre, double width) {
        return of(
                "z^" + p + ";" + p + "*z^" + (p - 1) + ";" + p * (p - 1) + "*z^" + (p - 2),
                centre,
                width,
                z -> pow(z, p),
                z -> p * pow(z, p - 1),
                z -> p * (p - 1) * pow(z, p - 2));
    }

    public KnownSolution plus(KnownSolution other) {
        return new KnownSolution(u.plus(other.u), slope.plus(other.slope), curvature.plus(other.curvature));
    }

    public KnownSolution times(double factor) {
        return new KnownSolution(u.times(factor), slope.times(factor), curvature.times(factor));
    }

    public KnownSolution until(double point, KnownSolution other) {
        return new KnownSolution(
                u.until(point, other.u), slope.until(point, other.slope), curvature.until(point, other.curvature));
    }
}
