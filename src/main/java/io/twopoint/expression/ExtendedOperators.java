package io.twopoint.expression;

import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.LogGamma;

/** Every operator on {@link Extended} numbers. Where doubles suffice, the result is the one that doubles give. */
public final class ExtendedOperators {
    private static final Extended ONE = Extended.of(1);

    private ExtendedOperators() {}

    public static Extended apply(Operator operator, Extended a, Extended b, Extended c) {
        double plain = Operator.value(operator, a.value(), b.value(), c.value());
        if (operator == Construct.IF) {
            return a.value() == 1 ? b : a.value() == 0 ? c : Extended.of(Double.NaN);
        } else if (!a.isOutOfRange() && !b.isOutOfRange() && !mayBeLost(plain)) {
            return Extended.of(plain);
        } else if (operator instanceof Arithmetic arithmetic) {
            return apply(arithmetic, a, b, plain);
        } else if (operator instanceof Elementary function && a.isOrdinary()) {
            return apply(function, a, plain);
        }
        return Extended.of(plain);
    }

    /** Whether a double may be what an overflow or an underflow has left. */
    static boolean mayBeLost(double value) {
        return Math.abs(value) < Double.MIN_NORMAL || Double.isInfinite(value);
    }

    private static Extended apply(Arithmetic operator, Extended a, Extended b, double plain) {
        return switch (operator) {
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY -> a.times(b);
            case DIVIDE -> a.over(b);
            case POWER -> a.power(b.value());
            case MIN -> Double.isNaN(plain) ? Extended.of(plain) : a.isLessThan(b) ? a : b;
            case MAX -> Double.isNaN(plain) ? Extended.of(plain) : a.isLessThan(b) ? b : a;
            case LESS -> Extended.of(Double.isNaN(plain) ? plain : a.isLessThan(b) ? 1 : 0);
            case AT_MOST -> Extended.of(Double.isNaN(plain) ? plain : b.isLessThan(a) ? 0 : 1);
            case CHAIN -> b.mantissa() == 0 ? Extended.ZERO : a.times(b);
            case LEVELLED -> a.isFinite() ? a : Extended.of(plain);
            case LOG_SUM -> Extended.of(plain);
        };
    }

    /** Either the argument or the result is out of range, so the leading term of each function is all of it. */
    private static Extended apply(Elementary function, Extended a, double plain) {
        double x = a.value();
        boolean tiny = Math.abs(x) < Double.MIN_NORMAL;
        double sign = Math.signum(a.mantissa());
        return switch (function) {
            case NEGATE -> a.negate();
            case ABS -> a.abs();
            case SIGN -> Extended.of(sign);
            case STEP -> Extended.of(sign > 0 ? 1 : 0);
            case SQUARE -> a.times(a);
            case SQRT -> a.power(0.5);
            case CBRT -> a.abs().power(1.0 / 3).times(sign);
            case EXP -> Extended.exp(x);
            case EXPM1 -> tiny ? a : Extended.exp(x).minus(ONE);
            case SINH -> tiny ? a : Extended.exp(Math.abs(x)).times(sign / 2);
            case COSH -> tiny ? ONE : Extended.exp(Math.abs(x)).times(0.5);
            case SECH -> tiny ? ONE : Extended.exp(-Math.abs(x)).times(2);
            case LOG_COSH -> Math.abs(x) < 1 ? a.times(a).times(0.5) : a.abs();
            case LOG -> Extended.of(a.log());
            case LOG10 -> Extended.of(a.log() / Math.log(10));
            case LOG1P -> tiny ? a : Extended.of(a.isOutOfRange() ? a.log() : plain);
            case ASINH -> tiny ? a : Extended.of(sign * a.abs().times(2).log());
            case ACOSH -> Extended.of(x > 2 ? a.times(2).log() : plain);
            case SIN, TAN, ASIN, ATAN, TANH, ATANH -> tiny ? a : Extended.of(plain);
            case COTH -> tiny ? ONE.over(a) : Extended.of(plain);
            case ERF -> tiny ? a.times(2 / Math.sqrt(Math.PI)) : Extended.of(plain);
            case ERFC -> x > 1 ? Extended.exp(-x * x).times(Erfcx.value(x)) : Extended.of(plain);
            case GAMMA -> tiny ? ONE.over(a) : x > 1 ? Extended.exp(LogGamma.value(x)) : Extended.of(plain);
            case COS, ACOS -> Extended.of(plain);
        };
    }
}
