package io.twopoint.expression;

import io.twopoint.core.Interval;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.Gamma;

/** The derivatives of log Γ, for the derivatives of {@code gamma}: ψ⁽ⁿ⁾(x) = (-1)ⁿ⁺¹ n! ζ(n + 1, x) for n ≥ 1. */
record Polygamma(int order) implements Curve {
    /** B₂ⱼ/(2j)!, for the Euler–Maclaurin formula. */
    private static final double[] BERNOULLI = {
        1.0 / 12, -1.0 / 720, 1.0 / 30240, -1.0 / 1209600, 1.0 / 47900160, -691.0 / 1307674368000L
    };

    @Override
    public double value(double x) {
        if (order == 0) {
            return Digamma.value(x);
        }
        int s = order + 1;
        double sign = s % 2 == 0 ? 1 : -1;
        // On the negative axis, the terms from x up to 0 are mirrored, so that the work does not grow with |x|.
        double part = x - Math.floor(x);
        double sum = x > 0 ? zeta(s, x) : zeta(s, part) + sign * (zeta(s, Math.floor(x) + 1 - x) - zeta(s, 1 - x));
        return sign * Gamma.value(s) * sum;
    }

    /** Hurwitz's ζ, the sum of (x + k)^-s over k ≥ 0. */
    private static double zeta(int s, double x) {
        double sum = 0;
        double y = x;
        for (; y < 2 * s + 16; y++) {
            sum += Math.pow(y, -s);
        }
        double tail = y / (s - 1) + 0.5;
        double term = s / y;
        for (int j = 0; j < BERNOULLI.length; j++) {
            tail += BERNOULLI[j] * term;
            term *= (s + 2 * j + 1) / y * (s + 2 * j + 2) / y;
        }
        return sum + tail * Math.pow(y, -s);
    }

    @Override
    public Curve derivative() {
        return new Polygamma(order + 1);
    }

    @Override
    public Interval range(Interval x) {
        boolean monotone = x.low() > 0 || (order == 0 && !x.meets(0, 1));
        return monotone ? Interval.between(value(x.low()), value(x.high())) : Interval.ALL;
    }
}
