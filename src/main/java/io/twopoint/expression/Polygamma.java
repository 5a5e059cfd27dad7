package io.twopoint.expression;

import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.Trigamma;

/** The derivatives of log Γ, for the derivatives of {@code gamma}. Past the second they are NaN: nothing relies on them. */
record Polygamma(int order) implements Curve {
    @Override
    public double value(double x) {
        if (order == 0) {
            return Digamma.value(x);
        } else if (order > 1) {
            return Double.NaN;
        }
        // By reflection, since the library's recurrence takes |x| steps on the negative axis.
        return x < 0 ? Math.pow(Math.PI / Math.sin(Math.PI * x), 2) - Trigamma.value(1 - x) : Trigamma.value(x);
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
