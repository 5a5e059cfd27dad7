package io.twopoint.expression.analysis;

import io.twopoint.core.Interval;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operator;
import io.twopoint.expression.Table;
import io.twopoint.expression.Tape;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The ranges of expressions in x, of all their subexpressions, and of the slopes of those, over a piece of the axis.
 * Plain interval arithmetic overestimates x - x; here each continuous node is narrowed by its slope: to its end values
 * if it is monotone, else by the mean value form. See Moore, Kearfott and Cloud, Introduction to Interval Analysis (2009).
 */
public final class Enclosure {
    private final Tape tape;

    /** The slot of each slot's slope, or -1. */
    private final int[] slopeOf;

    /** For each slot, the slots that can be narrowed once it is known. */
    private final int[][] readyAfter;

    private final int[] roots;

    public Enclosure(List<Expr> expressions) {
        UnaryOperator<Expr> slopes = Derivative.slopes(expressions, Trait.COORDINATE.bit(), leaf -> Expr.ONE);
        List<Expr> pairs = new ArrayList<>();
        for (Expr node : Trees.nodes(expressions)) {
            pairs.add(node);
            pairs.add(slopes.apply(node));
        }
        int paired = pairs.size();
        pairs.addAll(expressions);
        tape = Tape.of(pairs);
        slopeOf = new int[tape.size()];
        Arrays.fill(slopeOf, -1);
        readyAfter = new int[tape.size()][];
        Arrays.fill(readyAfter, new int[0]);
        for (int k = 0; k < paired; k += 2) {
            int slot = tape.result(k);
            if (slopeOf[slot] < 0) {
                slopeOf[slot] = tape.result(k + 1);
                int ready = Math.max(slot, slopeOf[slot]);
                readyAfter[ready] = Arrays.copyOf(readyAfter[ready], readyAfter[ready].length + 1);
                readyAfter[ready][readyAfter[ready].length - 1] = slot;
            }
        }
        roots = new int[expressions.size()];
        Arrays.setAll(roots, k -> tape.result(paired + k));
    }

    Tape tape() {
        return tape;
    }

    public int root(int expression) {
        return roots[expression];
    }

    int rootCount() {
        return roots.length;
    }

    int slopeSlot(int slot) {
        return slopeOf[slot];
    }

    int[] readyAfter(int slot) {
        return readyAfter[slot];
    }

    public Bounds over(Interval x) {
        return new Bounds(x);
    }

    /** Every slot over one piece. */
    public final class Bounds {
        private final double[] atStart;
        private final double[] atEnd;
        private final Interval[] ranges = new Interval[tape.size()];

        /** Whether the slot may have a jump or a pole on the piece, so that its slope bounds nothing. */
        private final boolean[] discontinuous = new boolean[tape.size()];

        private Bounds(Interval x) {
            atStart = tape.run(x.low());
            atEnd = tape.run(x.high());
            ranges[0] = x;
            for (int k = 1; k < ranges.length; k++) {
                enclose(k);
                for (int slot : readyAfter[k]) {
                    narrow(slot, x.width());
                }
            }
            if (tape.watch().doubts(ranges)) {
                Arrays.setAll(ranges, new ExtendedRanges(Enclosure.this, x, discontinuous)::range);
            }
        }

        private void enclose(int slot) {
            Tape.Step step = tape.step(slot);
            Operator operator = step.operator();
            if (operator == null) {
                ranges[slot] = Interval.of(step.constant());
                return;
            }
            Interval a = ranges[step.a()];
            ranges[slot] = operator.range(a, ranges[step.b()], ranges[step.c()]);
            boolean jumps = operator instanceof Table table ? table.jumpsWithin(a) : operator.jumps();
            discontinuous[slot] = ranges[slot].width() != 0
                    && (jumps
                            || !Double.isFinite(ranges[slot].width()) // a pole
                            || discontinuous[step.a()]
                            || discontinuous[step.b()]
                            || discontinuous[step.c()]);
        }

        private void narrow(int slot, double width) {
            if (slot == 0 || discontinuous[slot] || !hasFiniteEnds(slot)) {
                return;
            }
            Interval ends = Interval.between(atStart[slot], atEnd[slot]);
            if (isMonotone(slot)) {
                ranges[slot] = ends;
            } else {
                double reach = slope(slot).magnitude() * width / 2;
                ranges[slot] = ranges[slot]
                        .clamp(ends.middle() - reach, ends.middle() + reach)
                        .hull(ends);
            }
        }

        public Interval range(int slot) {
            return ranges[slot];
        }

        Interval slope(int slot) {
            return ranges[slopeOf[slot]];
        }

        boolean isMonotone(int slot) {
            return !discontinuous[slot]
                    && (slope(slot).low() >= 0 || slope(slot).high() <= 0);
        }

        boolean hasFiniteEnds(int slot) {
            return Double.isFinite(atStart[slot]) && Double.isFinite(atEnd[slot]);
        }

        /** Whether it has no value anywhere on the piece. Having none at the ends is not enough: see sqrt(1 - x²) on [-2, 2]. */
        boolean isUndefined(int slot) {
            if (!isUndefinedAtEnds(slot)) {
                return false;
            }
            boolean[] undefined = new boolean[slot + 1];
            for (int k = 1; k <= slot; k++) {
                Tape.Step step = tape.step(k);
                undefined[k] = isUndefinedAtEnds(k)
                        && (undefined[step.a()] || undefined[step.b()] || undefined[step.c()] || missesDomain(step));
            }
            return undefined[slot];
        }

        private boolean isUndefinedAtEnds(int slot) {
            return Double.isNaN(atStart[slot]) && Double.isNaN(atEnd[slot]);
        }

        /** Every function's domain that meets a range holds one of its ends, or its point nearest to 0. */
        private boolean missesDomain(Tape.Step step) {
            Operator operator = step.operator();
            Interval a = ranges[step.a()];
            Interval b = ranges[step.b()];
            for (double first : new double[] {a.low(), a.high(), a.nearest(0)}) {
                for (double second : new double[] {b.low(), b.high(), b.nearest(0)}) {
                    if (operator != null && !Double.isNaN(operator.apply(first, second, second))) {
                        return false;
                    }
                }
            }
            return true;
        }

        double atStart(int slot) {
            return atStart[slot];
        }

        double atEnd(int slot) {
            return atEnd[slot];
        }
    }
}
