package io.twopoint.expression;

import io.twopoint.core.Interval;
import java.util.BitSet;

/**
 * Tells where a tape's values may have been spoiled by overflow or underflow, so that those points can be run again with
 * {@link Extended} numbers. Testing every step would double the cost of evaluating. But only exponentials leave the range of
 * doubles at arguments of a modest size, and an underflow is harmless unless something magnifies it. So two kinds of slot are
 * watched: an exponential, for being huge; and what is made from one, for being tiny where it enters a divisor, a logarithm, a
 * root or a sign.
 */
public final class RangeWatch {
    /** A product of four values within this is still a double. A larger bound would send fewer points the slow way, and miss more. */
    private static final double HUGE = 1e75;

    private static final double TINY = 1 / HUGE;

    /** A constant power beyond this grows like an exponential. */
    private static final double STEEP_POWER = 8;

    /** A power nearer 0 than this makes even the smallest double matter, wherever its base came from. */
    private static final double FAINT_POWER = 0.1;

    private static final RangeWatch NONE = new RangeWatch(new boolean[0], new boolean[0]);

    private final boolean[] forHuge;
    private final boolean[] forTiny;

    private RangeWatch(boolean[] forHuge, boolean[] forTiny) {
        this.forHuge = forHuge;
        this.forTiny = forTiny;
    }

    static RangeWatch of(Tape.Step[] steps) {
        int first = 0;
        while (first < steps.length && !isExponential(steps[first], steps) && !isFaintPower(steps[first], steps)) {
            first++;
        }
        if (first == steps.length) {
            return NONE;
        }
        RangeWatch watch = new RangeWatch(new boolean[steps.length], new boolean[steps.length]);
        boolean[] derived = new boolean[steps.length];
        for (int k = first; k < steps.length; k++) {
            Tape.Step step = steps[k];
            watch.forHuge[k] = isExponential(step, steps);
            derived[k] = watch.forHuge[k] || derived[step.a()] || derived[step.b()] || derived[step.c()];
            if (isFaintPower(step, steps)) {
                watch.forHuge[step.a()] = true;
                watch.forTiny[step.a()] = true;
            } else if (step.operator() == Arithmetic.DIVIDE) {
                watch.forTiny[step.b()] |= derived[step.b()];
            } else if (magnifies(step, steps)) {
                watch.forTiny[step.a()] |= derived[step.a()];
                watch.forTiny[step.b()] |= derived[step.b()];
            }
        }
        return watch;
    }

    private static boolean isExponential(Tape.Step step, Tape.Step[] steps) {
        if (step.operator() instanceof Elementary function) {
            return switch (function) {
                case EXP, EXPM1, SINH, COSH, SECH, ERFC, GAMMA -> true;
                default -> false;
            };
        }
        return step.extended() != null
                || (step.operator() == Arithmetic.POWER && !(Math.abs(power(step, steps)) <= STEEP_POWER));
    }

    private static boolean isFaintPower(Tape.Step step, Tape.Step[] steps) {
        return step.operator() == Arithmetic.POWER && Math.abs(power(step, steps)) < FAINT_POWER;
    }

    private static boolean magnifies(Tape.Step step, Tape.Step[] steps) {
        Operator operator = step.operator();
        if (operator instanceof Elementary function) {
            return switch (function) {
                case LOG, LOG10, SQRT, CBRT, COTH, GAMMA, SIGN, STEP -> true;
                default -> false;
            };
        }
        return operator == Arithmetic.LESS
                || operator == Arithmetic.AT_MOST
                || (operator == Arithmetic.POWER && !(power(step, steps) >= 1));
    }

    /** NaN unless it is a constant. */
    private static double power(Tape.Step step, Tape.Step[] steps) {
        return steps[step.b()].operator() == null ? steps[step.b()].constant() : Double.NaN;
    }

    /** From the values of one slot at a block of points. */
    void markDoubts(int slot, double[] values, int count, BitSet points) {
        if (slot >= forHuge.length || !(forHuge[slot] || forTiny[slot])) {
            return;
        }
        double most = forHuge[slot] ? HUGE : Double.POSITIVE_INFINITY;
        double least = forTiny[slot] ? TINY : 0;
        for (int i = 0; i < count; i++) {
            double size = Math.abs(values[i]);
            if (size > most || size < least) {
                points.set(i);
            }
        }
    }

    private boolean doubts(int slot, double value) {
        return (forHuge[slot] && Math.abs(value) > HUGE) || (forTiny[slot] && Math.abs(value) < TINY);
    }

    /** From the values of all slots at one point. */
    boolean doubts(double[] values) {
        for (int slot = 0; slot < forHuge.length; slot++) {
            if (doubts(slot, values[slot])) {
                return true;
            }
        }
        return false;
    }

    /** From the ranges of all slots over a piece of the axis. */
    public boolean doubts(Interval[] ranges) {
        for (int slot = 0; slot < forHuge.length; slot++) {
            Interval range = ranges[slot];
            if (doubts(slot, range.low()) || doubts(slot, range.high())) {
                return true;
            }
        }
        return false;
    }
}
