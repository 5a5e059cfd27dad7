package io.twopoint.expression.analysis;

import io.twopoint.core.Interval;
import io.twopoint.expression.Arithmetic;
import io.twopoint.expression.Construct;
import io.twopoint.expression.Elementary;
import io.twopoint.expression.Extended;
import io.twopoint.expression.ExtendedOperators;
import io.twopoint.expression.Operator;
import io.twopoint.expression.Table;
import io.twopoint.expression.Tape;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The work of {@link Enclosure} over again in {@link Extended} numbers, for a piece on which something leaves the range of
 * doubles. There plain interval arithmetic would give e^z / (1 + e^z) the range infinity times 0.
 */
final class ExtendedRanges {
    private record Range(Extended low, Extended high) {
        static Range of(Interval range) {
            return new Range(Extended.of(range.low()), Extended.of(range.high()));
        }

        Range hull(Extended value) {
            return new Range(value.isLessThan(low) ? value : low, high.isLessThan(value) ? value : high);
        }

        /** The part within the other range; or all of it, if round-off has set them apart. */
        Range within(Range other) {
            Range common = new Range(
                    low.isLessThan(other.low) ? other.low : low, other.high.isLessThan(high) ? other.high : high);
            return common.high.isLessThan(common.low) ? this : common;
        }

        boolean holdsZero() {
            return low.mantissa() <= 0 && high.mantissa() >= 0;
        }

        Extended magnitude() {
            return low.abs().isLessThan(high.abs()) ? high.abs() : low.abs();
        }

        /** Rounded outward where it is out of range, so that an underflow is not taken for an exact 0. */
        Interval rounded() {
            return Interval.between(
                            low.isOutOfRange() ? Math.nextDown(low.value()) : low.value(),
                            high.isOutOfRange() ? Math.nextUp(high.value()) : high.value())
                    .clamp(
                            low.mantissa() > 0 ? 0 : Double.NEGATIVE_INFINITY,
                            high.mantissa() < 0 ? 0 : Double.POSITIVE_INFINITY);
        }
    }

    private final Enclosure enclosure;
    private final Tape tape;
    private final Extended[] atStart;
    private final Extended[] atEnd;
    private final Range[] ranges;
    private final boolean[] discontinuous;

    /** The range of each slot's logarithmic derivative f'/f. */
    private final Interval[] growth;

    /** The last slot that has a range so far. */
    private int enclosed;

    /** @param discontinuous filled in: whether each slot may have a jump or a pole on the piece */
    ExtendedRanges(Enclosure enclosure, Interval x, boolean[] discontinuous) {
        this.enclosure = enclosure;
        this.tape = enclosure.tape();
        this.atStart = tape.runExtended(x.low());
        this.atEnd = tape.runExtended(x.high());
        this.ranges = new Range[tape.size()];
        this.discontinuous = discontinuous;
        this.growth = new Interval[tape.size()];
        Arrays.fill(growth, Interval.ALL);
        ranges[0] = Range.of(x);
        for (int k = 1; k < ranges.length; k++) {
            enclose(k);
            enclosed = k;
            for (int slot : enclosure.readyAfter(k)) {
                narrowByGrowth(slot, enclosure.slopeSlot(slot), x.width());
                narrow(slot, ranges[enclosure.slopeSlot(slot)], x.width());
            }
        }
    }

    Interval range(int slot) {
        return ranges[slot].rounded();
    }

    private void enclose(int slot) {
        Tape.Step step = tape.step(slot);
        Operator operator = step.operator();
        if (operator == null) {
            ranges[slot] = Double.isNaN(step.constant())
                    ? Range.of(Interval.ALL)
                    : new Range(step.extendedConstant(), step.extendedConstant());
            return;
        }
        Range a = ranges[step.a()];
        Range range = apply(operator, a, ranges[step.b()], ranges[step.c()]);
        boolean jumps = operator instanceof Table table ? table.jumpsWithin(a.rounded()) : operator.jumps();
        ranges[slot] = range;
        discontinuous[slot] = !range.low().equals(range.high())
                && (jumps
                        || !range.magnitude().isFinite()
                        || discontinuous[step.a()]
                        || discontinuous[step.b()]
                        || discontinuous[step.c()]);
    }

    private static Range apply(Operator operator, Range a, Range b, Range c) {
        if (operator == Construct.IF) {
            return a.low().value() == 1
                    ? b
                    : a.high().value() == 0 ? c : b.hull(c.low()).hull(c.high());
        }
        Range range = hasExtremesAtCorners(operator, a, b) ? overCorners(operator, a, b) : null;
        return range != null ? range : Range.of(operator.range(a.rounded(), b.rounded(), c.rounded()));
    }

    /** Whether it is monotone in each operand, on either side of a = 0. */
    private static boolean hasExtremesAtCorners(Operator operator, Range a, Range b) {
        if (operator instanceof Elementary function) {
            return switch (function) {
                case SIN, COS, TAN -> a.magnitude().value() < 1;
                case COTH -> !a.holdsZero();
                case GAMMA -> a.low().value() > 2;
                default -> true;
            };
        } else if (operator == Arithmetic.POWER) {
            return !a.holdsZero()
                    ? a.low().mantissa() > 0 || b.low().equals(b.high())
                    : b.low().mantissa() > 0 && b.low().equals(b.high());
        }
        return operator instanceof Arithmetic && (operator != Arithmetic.DIVIDE || !b.holdsZero());
    }

    /** Null if it is undefined at one of them. */
    private static @Nullable Range overCorners(Operator operator, Range a, Range b) {
        Range range = null;
        for (Extended first : List.of(a.low(), a.high(), a.holdsZero() ? Extended.ZERO : a.low())) {
            for (Extended second : operator instanceof Elementary ? List.of(first) : List.of(b.low(), b.high())) {
                Extended value = ExtendedOperators.apply(operator, first, second, second);
                if (Double.isNaN(value.mantissa())) {
                    return null;
                }
                range = range == null ? new Range(value, value) : range.hull(value);
            }
        }
        return range;
    }

    /**
     * A quotient of two exponentials is overestimated by the factor that each grows by over the piece. Their logarithmic
     * derivatives hardly vary and cancel well, so bounds from those hold on wide pieces too.
     */
    private void narrowByGrowth(int slot, int slope, double width) {
        if (discontinuous[slot] || ranges[slot].holdsZero()) {
            return;
        }
        Interval rate = growth(slot, slope);
        growth[slot] = rate;
        if (slot > 0 && Double.isFinite(rate.width()) && atStart[slot].isFinite()) {
            Range factor = apply(Elementary.EXP, Range.of(rate.times(new Interval(0, width))));
            ranges[slot] = ranges[slot]
                    .within(apply(Arithmetic.MULTIPLY, new Range(atStart[slot], atStart[slot]), factor))
                    .hull(atEnd[slot]);
            ranges[slope] = ranges[slope].within(apply(Arithmetic.MULTIPLY, ranges[slot], Range.of(rate)));
        }
    }

    private Interval growth(int slot, int slope) {
        Tape.Step step = tape.step(slot);
        Operator operator = step.operator();
        Interval a = growth[step.a()];
        Interval b = growth[step.b()];
        Interval byRule = Interval.ALL;
        if (operator == Arithmetic.MULTIPLY || operator == Elementary.SQUARE) {
            byRule = Arithmetic.ADD.range(a, b, b);
        } else if (operator == Arithmetic.DIVIDE) {
            byRule = Arithmetic.SUBTRACT.range(a, b, b);
        } else if (operator == Arithmetic.ADD || operator == Arithmetic.SUBTRACT) {
            // The rate of a ± b is that of b, moved toward that of a by a's fraction 1 / (1 ± b/a) of the whole.
            Interval ratio =
                    apply(Arithmetic.DIVIDE, ranges[step.b()], ranges[step.a()]).rounded();
            Interval fraction = operator.range(Interval.of(1), ratio, ratio).reciprocal();
            Interval moved = Arithmetic.SUBTRACT.range(a, b, b).times(fraction);
            byRule = Arithmetic.ADD.range(b, moved, moved);
        } else if (operator == Elementary.NEGATE) {
            byRule = a;
        } else if (operator == Elementary.SQRT) {
            byRule = a.times(Interval.of(0.5));
        } else if (operator == Arithmetic.POWER) {
            // (ln a^b)' = b a'/a + b' ln a
            Interval ofExponent = slopeOf(step.b())
                    .times(apply(Elementary.LOG, ranges[step.a()]).rounded());
            byRule = Arithmetic.ADD.range(a.times(ranges[step.b()].rounded()), ofExponent, ofExponent);
        } else if (operator == Elementary.EXP) {
            byRule = slopeOf(step.a());
        } else if (operator == Elementary.COSH || operator == Elementary.SINH) {
            Elementary rate = operator == Elementary.COSH ? Elementary.TANH : Elementary.COTH;
            byRule = apply(rate, ranges[step.a()]).rounded().times(slopeOf(step.a()));
        }
        Interval direct = apply(Arithmetic.DIVIDE, ranges[slope], ranges[slot]).rounded();
        return byRule.width() < direct.width() ? byRule : direct;
    }

    /** Unbounded if it has not been worked out yet. */
    private Interval slopeOf(int slot) {
        int slope = enclosure.slopeSlot(slot);
        return slope >= 0 && slope <= enclosed ? ranges[slope].rounded() : Interval.ALL;
    }

    private static Range apply(Elementary function, Range a) {
        return apply(function, a, a, a);
    }

    private static Range apply(Arithmetic operator, Range a, Range b) {
        return apply(operator, a, b, b);
    }

    /** To the end values if it is monotone, else by the mean value theorem. */
    private void narrow(int slot, Range slope, double width) {
        if (slot == 0 || discontinuous[slot] || !atStart[slot].isFinite() || !atEnd[slot].isFinite()) {
            return;
        }
        Range narrowed = new Range(atStart[slot], atStart[slot]);
        if (slope.low().mantissa() < 0 && slope.high().mantissa() > 0) {
            Extended middle = atStart[slot].plus(atEnd[slot]).times(0.5);
            Extended reach = slope.magnitude().times(width / 2);
            Extended low = middle.minus(reach);
            Extended high = middle.plus(reach);
            Range plain = ranges[slot];
            narrowed = narrowed.hull(low.isLessThan(plain.low()) ? plain.low() : low)
                    .hull(plain.high().isLessThan(high) ? plain.high() : high);
        }
        ranges[slot] = narrowed.hull(atEnd[slot]);
    }
}
