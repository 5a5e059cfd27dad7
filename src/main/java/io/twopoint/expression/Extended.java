package io.twopoint.expression;

/**
 * A number with the precision of a double and a far wider range: mantissa × 2^exponent. It holds e^1000 and e^-1000, so that
 * a formula whose parts leave the range of doubles can still give its value.
 *
 * @param mantissa from 1 up to 2 in size; or else 0, infinite or NaN, and the exponent is then 0
 * @param exponent a whole number
 */
public record Extended(double mantissa, double exponent) {
    public static final Extended ZERO = of(0);

    /** ln 2 as the sum of two doubles. */
    private static final double LN2 = 0x1.62e42fefa39efp-1;

    private static final double LN2_REST = 0x1.abc9e3b39803fp-56;

    /** Scaling by more than this takes any mantissa to 0 or infinity. */
    private static final double MAX_SHIFT = 2000;

    public static Extended of(double value) {
        return scaled(value, 0);
    }

    private static Extended scaled(double value, double exponent) {
        if (value == 0 || !Double.isFinite(value)) {
            return new Extended(value, 0);
        } else if (!Double.isFinite(exponent)) {
            return new Extended(value * Math.exp(exponent), 0);
        } else if (Math.abs(value) < Double.MIN_NORMAL) {
            return scaled(value * 0x1p64, exponent - 64);
        }
        int own = Math.getExponent(value);
        return new Extended(Math.scalb(value, -own), exponent + own);
    }

    /** e^z = 2^k e^(z - k ln 2). Past 2^52 the last digit of z is worth more than the second factor. */
    static Extended exp(double z) {
        double k = Math.rint(z / LN2);
        return scaled(Math.abs(k) < 0x1p52 ? Math.exp(Math.fma(-k, LN2, z) - k * LN2_REST) : 1, k);
    }

    /** The nearest double, which may be 0 or infinite. */
    public double value() {
        return shifted(mantissa, exponent);
    }

    private static double shifted(double mantissa, double places) {
        return Math.scalb(mantissa, (int) Math.max(-MAX_SHIFT, Math.min(MAX_SHIFT, places)));
    }

    /** Whether a double cannot hold it with all its digits. */
    public boolean isOutOfRange() {
        return exponent < Double.MIN_EXPONENT || exponent > Double.MAX_EXPONENT;
    }

    public boolean isFinite() {
        return Double.isFinite(mantissa);
    }

    /** Not 0, infinite or NaN. */
    boolean isOrdinary() {
        return mantissa != 0 && isFinite();
    }

    public boolean isLessThan(Extended other) {
        return minus(other).mantissa < 0;
    }

    public Extended negate() {
        return new Extended(-mantissa, exponent);
    }

    public Extended abs() {
        return new Extended(Math.abs(mantissa), exponent);
    }

    public Extended plus(Extended other) {
        double larger =
                !isOrdinary() ? other.exponent : !other.isOrdinary() ? exponent : Math.max(exponent, other.exponent);
        return scaled(shifted(mantissa, exponent - larger) + shifted(other.mantissa, other.exponent - larger), larger);
    }

    public Extended minus(Extended other) {
        return plus(other.negate());
    }

    public Extended times(Extended other) {
        return scaled(mantissa * other.mantissa, exponent + other.exponent);
    }

    public Extended times(double factor) {
        return times(of(factor));
    }

    Extended over(Extended other) {
        return scaled(mantissa / other.mantissa, exponent - other.exponent);
    }

    double log() {
        return Math.log(mantissa) + exponent * LN2;
    }

    /** (m 2^e)^p = m^p 2^(e p), with the whole part of e p split off exactly. */
    Extended power(double p) {
        if (!isOrdinary()) {
            return of(Math.pow(mantissa, p));
        }
        double sign = mantissa > 0 ? 1 : Math.pow(-1, p);
        double whole = Math.rint(exponent * p);
        if (!(Math.abs(whole) < 0x1p52)) {
            return exp(p * abs().log()).times(sign);
        }
        Extended rest = exp(p * Math.log(Math.abs(mantissa)) + Math.fma(exponent, p, -whole) * LN2);
        return scaled(sign * rest.mantissa, rest.exponent + whole);
    }
}
