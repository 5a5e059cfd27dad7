package io.twopoint.expression;

/**
 * sinh and cosh from exp, within 3 ulps. On Java 17 the library's own are calls to native code, and cost several times
 * as much. They take over where exp alone would overflow.
 */
final class Hyperbolic {
    private static final double LARGEST = 700;

    private Hyperbolic() {}

    static double cosh(double x) {
        double e = Math.exp(Math.abs(x));
        return Math.abs(x) < LARGEST ? (e + 1 / e) / 2 : Math.cosh(x);
    }

    /** cosh x = 1 + 2 sinh²(x/2), which keeps the digits of a small x. */
    static double logCosh(double x) {
        double half = sinh(x / 2);
        return Math.abs(x) < LARGEST ? Math.log1p(2 * half * half) : Math.abs(x) - Math.log(2);
    }

    static double sinh(double x) {
        if (Math.abs(x) < 1) { // where e - 1/e would cancel, the series up to x^17
            double z = x * x;
            double tail = 1.0 / 39916800 + z * (1.0 / 6227020800L + z * (1.0 / 1307674368000L + z / 355687428096000L));
            return x + x * z * (1.0 / 6 + z * (1.0 / 120 + z * (1.0 / 5040 + z * (1.0 / 362880 + z * tail))));
        }
        double e = Math.exp(Math.abs(x));
        return Math.abs(x) < LARGEST ? Math.copySign((e - 1 / e) / 2, x) : Math.sinh(x);
    }
}
