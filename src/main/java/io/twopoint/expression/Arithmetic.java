package io.twopoint.expression;

import io.twopoint.core.Interval;
import org.jspecify.annotations.Nullable;

/** The operators of two operands. A comparison gives 1 or 0, so "and" is {@link #MIN} and "or" is {@link #MAX}. */
public enum Arithmetic implements Operator {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    POWER,
    MIN,
    MAX,
    LESS,
    AT_MOST,
    /** The chain rule's product: 0 where b is 0, even if a is infinite, as in the slope of sqrt(max(u, 0)). */
    CHAIN,
    /**
     * The slope a of a function that levels off as its argument b grows, as in 1/(1 + exp(z)). It is 0 where b is too
     * large for a to be worked out. That holds only if b grows exponentially, and not toward a pole.
     */
    LEVELLED,
    /** ln(e^a + e^b): the larger of the two, with the corner rounded. */
    LOG_SUM;

    /** Next to a value this large, what is not finite is an overflow, and no singularity. */
    public static final double NEAR_OVERFLOW = 1e150;

    public Expr of(Expr a, Expr b) {
        return Operation.of(this, 2, a, b, b);
    }

    @Override
    public double apply(double a, double b, double unused) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case POWER -> Math.pow(a, b);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case LESS -> a < b ? 1 : a >= b ? 0 : Double.NaN;
            case AT_MOST -> a <= b ? 1 : a > b ? 0 : Double.NaN;
            case CHAIN -> b == 0 ? 0 : a * b;
            case LEVELLED -> Math.abs(b) > NEAR_OVERFLOW && !Double.isFinite(a) ? 0 : a;
            case LOG_SUM -> Math.max(a, b) + Math.log1p(a == b ? 1 : Math.exp(-Math.abs(a - b)));
        };
    }

    @Override
    public void apply(double[] a, double[] b, double[] unused, double[] out, int count) {
        switch (this) {
            case ADD -> Loops.add(a, b, out, count);
            case SUBTRACT -> Loops.subtract(a, b, out, count);
            case MULTIPLY -> Loops.multiply(a, b, out, count);
            case DIVIDE -> Loops.divide(a, b, out, count);
            default -> Operator.super.apply(a, b, unused, out, count);
        }
    }

    @Override
    public Interval range(Interval a, Interval b, Interval unused) {
        return switch (this) {
            case ADD -> Interval.between(a.low() + b.low(), a.high() + b.high());
            case SUBTRACT -> Interval.between(a.low() - b.high(), a.high() - b.low());
            case MULTIPLY, CHAIN -> a.times(b);
            case DIVIDE -> a.times(b.reciprocal());
            case POWER -> a.power(b);
            case LEVELLED -> Math.abs(b.nearest(0)) > NEAR_OVERFLOW && !Double.isFinite(a.width()) ? Interval.of(0) : a;
            case MIN, MAX, LOG_SUM -> Interval.between(apply(a.low(), b.low(), 0), apply(a.high(), b.high(), 0));
            case LESS, AT_MOST -> Interval.between(apply(a.high(), b.low(), 0), apply(a.low(), b.high(), 0));
        };
    }

    @Override
    public Expr differentiate(Operation self, Expr da, Expr db, Expr unused) {
        Expr a = self.a;
        Expr b = self.b;
        return switch (this) {
            case ADD, SUBTRACT -> of(da, db);
            case MULTIPLY, CHAIN -> of(da, b).plus(of(a, db));
            case DIVIDE -> da.minus(LEVELLED.of(self.times(db), b)).over(b);
            case POWER -> {
                Expr ofBase = CHAIN.of(b.times(of(a, b.minus(Expr.ONE))), da);
                boolean falls = b instanceof Expr.Constant exponent && exponent.value() < 0;
                yield falls ? LEVELLED.of(ofBase, a) : ofBase.plus(CHAIN.of(Elementary.LOG.of(a), self.times(db)));
            }
            case LEVELLED -> of(da, b);
            case LOG_SUM ->
                softmaxWeight(a, b).times(da).plus(softmaxWeight(b, a).times(db));
            case MIN -> Expr.choose(AT_MOST.of(a, b), da, db);
            case MAX -> Expr.choose(AT_MOST.of(b, a), da, db);
            case LESS, AT_MOST -> Expr.ZERO;
        };
    }

    /** e^a / (e^a + e^b). */
    private static Expr softmaxWeight(Expr a, Expr b) {
        return Expr.ONE.over(Expr.ONE.plus(Elementary.EXP.of(b.minus(a))));
    }

    @Override
    public boolean jumps() {
        return this == LESS || this == AT_MOST;
    }

    @Override
    public boolean bends() {
        return this == MIN || this == MAX;
    }

    @Nullable
    Expr simplify(Expr a, Expr b) {
        return switch (this) {
            case ADD -> a.is(0) ? b : b.is(0) ? a : null;
            case SUBTRACT -> b.is(0) ? a : a.is(0) ? b.negate() : null;
            case MULTIPLY -> a.is(0) || b.is(0) ? Expr.ZERO : a.is(1) ? b : b.is(1) ? a : a.is(-1) ? b.negate() : null;
            case CHAIN -> a instanceof Expr.Constant || b instanceof Expr.Constant ? a.times(b) : null;
            case DIVIDE -> a.is(0) || b.is(1) ? a : null;
            case LEVELLED -> a instanceof Expr.Constant || !b.has(Trait.EXPONENTIAL) || b.has(Trait.POLE) ? a : null;
            case POWER -> b instanceof Expr.Constant exponent ? smallPower(a, exponent.value()) : null;
            case MIN, MAX, LESS, AT_MOST, LOG_SUM -> null;
        };
    }

    /** The common powers without {@code Math.pow}, which costs fifty multiplications. */
    private static @Nullable Expr smallPower(Expr base, double exponent) {
        if (exponent == 0.5) {
            return Elementary.SQRT.of(base);
        } else if (exponent != Math.rint(exponent)) {
            return null;
        }
        return switch ((int) exponent) {
            case 0 -> Expr.ONE;
            case 1 -> base;
            case 2 -> Elementary.SQUARE.of(base);
            case 3 -> Elementary.SQUARE.of(base).times(base);
            case 4 -> Elementary.SQUARE.of(Elementary.SQUARE.of(base));
            case 5 -> Elementary.SQUARE.of(Elementary.SQUARE.of(base)).times(base);
            default -> null;
        };
    }
}
