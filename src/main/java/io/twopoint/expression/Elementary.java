package io.twopoint.expression;

import static io.twopoint.expression.Expr.ONE;

import io.twopoint.core.Interval;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Gamma;
import org.jspecify.annotations.Nullable;

/** The functions of one argument. Each has a value, a derivative and a range. */
public enum Elementary implements Operator {
    NEGATE,
    SQUARE,
    SIN,
    COS,
    TAN,
    ASIN,
    ACOS,
    ATAN,
    SINH,
    COSH,
    TANH,
    COTH,
    SECH,
    ASINH,
    ACOSH,
    ATANH,
    LOG_COSH,
    EXP,
    EXPM1,
    LOG,
    LOG10,
    LOG1P,
    SQRT,
    CBRT,
    ABS,
    SIGN,
    STEP,
    ERF,
    ERFC,
    GAMMA;

    /** Where Γ has its one minimum on the positive axis. */
    private static final double GAMMA_MINIMUM = 1.4616321449683622;

    /** False for those that only stand for an operator or for other functions. */
    public boolean isNamed() {
        return this != NEGATE && this != SQUARE && this != LOG_COSH;
    }

    public Expr of(Expr argument) {
        return Operation.of(this, argument);
    }

    double value(double x) {
        return switch (this) {
            case NEGATE -> -x;
            case SQUARE -> x * x;
            case SIN -> Math.sin(x);
            case COS -> Math.cos(x);
            case TAN -> Math.tan(x);
            case ASIN -> Math.asin(x);
            case ACOS -> Math.acos(x);
            case ATAN -> Math.atan(x);
            case SINH -> Hyperbolic.sinh(x);
            case COSH -> Hyperbolic.cosh(x);
            case TANH -> Math.tanh(x);
            case COTH -> 1 / Math.tanh(x);
            case SECH -> 1 / Hyperbolic.cosh(x);
            case ASINH -> Hyperbolic.asinh(x);
            case ACOSH -> Hyperbolic.acosh(x);
            case ATANH -> Hyperbolic.atanh(x);
            case LOG_COSH -> Hyperbolic.logCosh(x);
            case EXP -> Math.exp(x);
            case EXPM1 -> Math.expm1(x);
            case LOG -> Math.log(x);
            case LOG10 -> Math.log10(x);
            case LOG1P -> Math.log1p(x);
            case SQRT -> Math.sqrt(x);
            case CBRT -> Math.cbrt(x);
            case ABS -> Math.abs(x);
            case SIGN -> Math.signum(x);
            case STEP -> x >= 0 ? 1 : x < 0 ? 0 : Double.NaN;
            case ERF -> Erf.value(x);
            case ERFC -> Erfc.value(x);
            case GAMMA -> Gamma.value(x);
        };
    }

    /** The derivative at x, where the function's value is y. */
    private Expr slope(Expr x, Expr y) {
        return switch (this) {
            case NEGATE -> Expr.of(-1);
            case SQUARE -> x.times(2);
            case SIN -> COS.of(x);
            case COS -> SIN.of(x).negate();
            case TAN -> ONE.plus(SQUARE.of(y));
            case ASIN -> ONE.over(SQRT.of(ONE.minus(SQUARE.of(x))));
            case ACOS -> ASIN.slope(x, y).negate();
            case ATAN -> ONE.over(ONE.plus(SQUARE.of(x)));
            case SINH -> COSH.of(x);
            case COSH -> SINH.of(x);
            case TANH -> SQUARE.of(SECH.of(x));
            case COTH -> ONE.over(SQUARE.of(SINH.of(x))).negate();
            case SECH -> y.times(TANH.of(x)).negate();
            case ASINH -> SECH.of(y);
            case ACOSH -> ONE.over(SINH.of(y));
            case ATANH -> ONE.over(ONE.minus(x).times(ONE.plus(x)));
            case LOG_COSH -> TANH.of(x);
            case EXP -> y;
            case EXPM1 -> EXP.of(x);
            case LOG -> ONE.over(x);
            case LOG10 -> Expr.of(1 / Math.log(10)).over(x);
            case LOG1P -> ONE.over(ONE.plus(x));
            case SQRT -> Expr.of(0.5).over(y);
            case CBRT -> Expr.of(1.0 / 3).over(SQUARE.of(y));
            case ABS -> SIGN.of(x);
            case SIGN, STEP -> Expr.ZERO;
            case ERF -> EXP.of(SQUARE.of(x).negate()).times(2 / Math.sqrt(Math.PI));
            case ERFC -> ERF.slope(x, y).negate();
            case GAMMA -> y.times(Expr.call(new Polygamma(0), x));
        };
    }

    private Interval range(Interval x) {
        return switch (this) {
            case NEGATE, ATAN, SINH, TANH, ASINH, EXP, EXPM1, CBRT, SIGN, STEP, ERF, ERFC -> atEnds(x);
            case SQUARE, COSH, SECH, LOG_COSH, ABS -> turningAt(0, x);
            case SQRT, LOG, LOG10 -> atEnds(x.clamp(0, Double.POSITIVE_INFINITY));
            case LOG1P -> atEnds(x.clamp(-1, Double.POSITIVE_INFINITY));
            case ACOSH -> atEnds(x.clamp(1, Double.POSITIVE_INFINITY));
            case ASIN, ACOS, ATANH -> atEnds(x.clamp(-1, 1));
            case SIN -> wave(x, Math.PI / 2);
            case COS -> wave(x, 0);
            case TAN -> x.meets(Math.PI / 2, Math.PI) ? Interval.ALL : atEnds(x);
            case COTH -> TANH.atEnds(x).reciprocal();
            case GAMMA -> x.low() > 0 ? turningAt(GAMMA_MINIMUM, x) : reflectedGamma(x);
        };
    }

    /** What is zero at each of its poles, if it has any. */
    @Nullable
    Expr divisor(Expr x) {
        return switch (this) {
            case TAN -> COS.of(x);
            case COTH -> x;
            case GAMMA -> SIN.of(x.times(Math.PI));
            default -> null;
        };
    }

    private Interval atEnds(Interval x) {
        return Interval.between(value(x.low()), value(x.high()));
    }

    private Interval turningAt(double turn, Interval x) {
        return x.contains(turn) ? atEnds(x).hull(value(turn)) : atEnds(x);
    }

    private Interval wave(Interval x, double crest) {
        if (!(x.width() < 2 * Math.PI)) {
            return new Interval(-1, 1);
        }
        Interval range = x.meets(crest, 2 * Math.PI) ? atEnds(x).hull(1) : atEnds(x);
        return x.meets(crest + Math.PI, 2 * Math.PI) ? range.hull(-1) : range;
    }

    /** Γ(x) = π / (sin(πx) Γ(1 - x)). */
    private static Interval reflectedGamma(Interval x) {
        if (x.high() >= 0) {
            return Interval.ALL;
        }
        Interval pi = Interval.of(Math.PI);
        Interval mirrored = GAMMA.range(new Interval(1 - x.high(), 1 - x.low()));
        return pi.times(SIN.range(x.times(pi)).times(mirrored).reciprocal());
    }

    @Override
    public double apply(double a, double b, double c) {
        return value(a);
    }

    @Override
    public void apply(double[] a, double[] b, double[] c, double[] out, int count) {
        switch (this) {
            case NEGATE -> Loops.negate(a, out, count);
            case SQUARE -> Loops.multiply(a, a, out, count);
            case SQRT -> Loops.sqrt(a, out, count);
            case SIN -> AdditionFormulas.sin(a, out, count);
            case COS -> AdditionFormulas.cos(a, out, count);
            case EXP -> AdditionFormulas.exp(a, out, count);
            default -> Operator.super.apply(a, b, c, out, count);
        }
    }

    @Override
    public Interval range(Interval a, Interval b, Interval c) {
        return range(a);
    }

    @Override
    public Expr differentiate(Operation self, Expr da, Expr db, Expr dc) {
        Expr outer = slope(self.a, self);
        return switch (this) {
            case SQRT, CBRT -> Arithmetic.CHAIN.of(outer, da);
            case ATAN, TANH, COTH, SECH, ERF, ERFC, EXP, EXPM1 -> Arithmetic.LEVELLED.of(outer.times(da), self.a);
            default -> outer.times(da);
        };
    }

    @Override
    public boolean jumps() {
        return this == SIGN || this == STEP;
    }

    @Override
    public boolean bends() {
        return this == ABS;
    }
}
