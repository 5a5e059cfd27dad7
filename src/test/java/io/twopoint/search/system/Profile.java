package io.twopoint.search.system;

import io.twopoint.search.Formula;

/** A known function of x with all its derivatives, each taken with respect to x over the interval's length. */
interface Profile {
    /** An order below zero gives an antiderivative. */
    Formula derivative(int order);

    default double at(double x) {
        return derivative(0).at(x);
    }

    default Profile plus(Profile other) {
        return order -> derivative(order).plus(other.derivative(order));
    }

    default Profile times(double factor) {
        return order -> derivative(order).times(factor);
    }

    static Profile sine(double frequency, double centre, double length) {
        return order -> {
            boolean odd = Math.floorMod(order, 2) == 1;
            return Formula.of(odd ? "cos(z)" : "sin(z)", odd ? Math::cos : Math::sin, centre, length / frequency)
                    .times(Math.pow(frequency, order) * (Math.floorMod(order, 4) < 2 ? 1 : -1));
        };
    }

    static Profile exponential(double rate, double centre, double length) {
        return order -> Formula.of("exp(z)", Math::exp, centre, length / rate).times(Math.pow(rate, order));
    }

    /** t^power, where t is the distance from the centre over the length. */
    static Profile power(double power, double centre, double length) {
        return order -> {
            double factor = 1;
            for (int k = Math.min(0, order); k < Math.max(0, order); k++) {
                factor = order > 0 ? factor * (power - k) : factor / (power - k);
            }
            double left = power - order;
            return factor == 0 || left == 0
                    ? Formula.of(factor)
                    : Formula.of("z^(" + left + ")", z -> Math.pow(z, left), centre, length)
                            .times(factor);
        };
    }

    /** This left of the point, and the other from there on. */
    default Profile until(double point, Profile other) {
        return order -> derivative(order).until(point, other.derivative(order));
    }
}
