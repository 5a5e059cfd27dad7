package io.twopoint.expression;

/**
 * sinh and cosh from exp, within 3 ulps. On Java 17 the library's own are calls to native code, and cost several times
 * as much. They take over where exp alone would overflow.
 */
final class Hyperbolic {
    private static final double MAX_EXPONENT = 700;

    /** Beyond this, x² + 1 is x² to all digits. */
    private static final double HUGE = 1e9;

    private Hyperbolic() {}

    static double cosh(double x) {
        double e = Math.exp(Math.abs(x));
        return Math.abs(x) < MAX_EXPONENT ? (e + 1 / e) / 2 : Math.cosh(x);
    }

    /** cosh x = 1 + 2 sinh²(x/2), which keeps the digits of a small x. */
    static double logCosh(double x) {
        double half = sinh(x / 2);
        return Math.abs(x) < MAX_EXPONENT ? Math.log1p(2 * half * half) : Math.abs(x) - Math.log(2);
    }

    /** The inverses go through log1p, which keeps the digits of a result near 0. */
    static double asinh(double x) {
        double a = Math.abs(x);
        return Math.copySign(
                a > HUGE ? Math.log(a) + Math.log(2) : Math.log1p(a + a * a / (1 + Math.sqrt(1 + a * a))), x);
    }

    static double acosh(double x) {
        double t = x - 1;
        return x > HUGE ? Math.log(x) + Math.log(2) : Math.log1p(t + Math.sqrt(t) * Math.sqrt(t + 2));
    }

    static double atanh(double x) {
        double a = Math.abs(x);
        return Math.copySign(Math.log1p(2 * a / (1 - a)) / 2, x);
    }

    static double sinh(double x) {
        if (Math.abs(x) < 1) { // where e - 1/e would cancel, the series up to x^17
            double z = x * x;
            double tail = 1.0 / 39916800 + z * (1.0 / 6227020800L + z * (1.0 / 1307674368000L + z / 355687428096000L));
            return x + x * z * (1.0 / 6 + z * (1.0 / 120 + z * (1.0 / 5040 + z * (1.0 / 362880 + z * tail))));
        }
        double e = Math.exp(Math.abs(x));
        return Math.abs(x) < MAX_EXPONENT ? Math.copySign((e - 1 / e) / 2, x) : Math.sinh(x);
    }
}
