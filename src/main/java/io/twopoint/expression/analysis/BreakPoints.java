package io.twopoint.expression.analysis;

import io.twopoint.core.Interval;
import io.twopoint.core.Resolution;
import io.twopoint.expression.Curve;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Operator;
import io.twopoint.expression.Table;
import io.twopoint.expression.Tape;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;

/**
 * Cuts an interval into pieces on which expressions in x are smooth, at the switches of {@code if}, {@code abs},
 * {@code sign}, {@code step}, {@code min} and {@code max} and at the knots of tables.
 *
 * @param nodes the ends of the pieces, in increasing order
 * @param complete false if some switch flips too often to be followed
 */
public record BreakPoints(double[] nodes, boolean complete) {
    private static final double[] AT_ZERO = {0};

    /** Where the value or any derivative may jump. */
    public static BreakPoints all(List<Expr> expressions, Interval whole, Runnable check) {
        return find(expressions, Trait.BREAK, whole, check);
    }

    /** Where the value itself may jump. */
    public static BreakPoints jumps(List<Expr> expressions, Interval whole, Runnable check) {
        return find(expressions, Trait.JUMP, whole, check);
    }

    private static BreakPoints find(List<Expr> expressions, Trait kind, Interval whole, Runnable check) {
        if (!Trees.anyHas(expressions, kind)) {
            return new BreakPoints(Resolution.partition(whole), true);
        }
        DoubleStream.Builder found = DoubleStream.builder();
        boolean complete = true;
        Set<List<Object>> searched = new HashSet<>(); // a table and its derivatives share their knots
        for (Expr node : Trees.nodes(expressions, kind)) {
            Operator operator = ((Operation) node).operator();
            if (!operator.jumps() && !(kind == Trait.BREAK && operator.bends())) {
                continue;
            }
            List<Expr> operands = node.operands();
            double[] levels = AT_ZERO;
            if (operator instanceof Curve curve) {
                levels = kind == Trait.JUMP && curve instanceof Table table ? table.jumpPoints() : curve.knots();
            }
            if (searched.add(List.of(operands, levels))) {
                Expr trigger = operands.size() == 2 ? operands.get(0).minus(operands.get(1)) : operands.get(0);
                complete &= locate(trigger, levels, whole, check, found);
            }
        }
        return new BreakPoints(Resolution.partition(whole, found.build().toArray()), complete);
    }

    private static boolean locate(
            Expr trigger, double[] levels, Interval whole, Runnable check, DoubleStream.Builder found) {
        if (!trigger.isAffineIn(Trait.COORDINATE)) {
            return new Crossings(trigger, whole, check).find(whole, levels, found);
        }
        double slope = Derivative.of(trigger, Expr.X).valueAt(0);
        Tape tape = Tape.of(List.of(trigger));
        double offset = tape.resultAt(0, 0);
        Arrays.stream(levels)
                .map(level -> {
                    double x = (level - offset) / slope;
                    return x - (tape.resultAt(x, 0) - level) / slope; // removes the rounding of the first guess
                })
                .filter(whole::contains)
                .forEach(found);
        return true;
    }
}
