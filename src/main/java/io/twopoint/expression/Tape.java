package io.twopoint.expression;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Expressions in x as one straight list of steps, in which equal subexpressions stand once. Step 0 is x itself. Step k
 * fills slot k from earlier slots.
 */
public final class Tape {
    /** An operator on the slots a, b and c (repeated if it takes fewer), or else a constant. */
    public record Step(@Nullable Operator operator, int a, int b, int c, double constant) {
        private boolean repeats(Step other) {
            return a == other.a
                    && b == other.b
                    && c == other.c
                    && Double.compare(constant, other.constant) == 0
                    && Objects.equals(operator, other.operator);
        }

        /** Leaves the operator out: few share their operands, and its hash is slow. */
        private int hash() {
            long parts = (a * 8191L + b) * 8191 + c + Double.hashCode(constant);
            return (int) ((parts * 0x9E3779B97F4A7C15L) >>> 33);
        }
    }

    private static final Step VARIABLE = new Step(null, 0, 0, 0, Double.NaN);

    private final Step[] steps;
    private final int[] results;

    private Tape(Step[] steps, int[] results) {
        this.steps = steps;
        this.results = results;
    }

    public static Tape of(List<Expr> roots) {
        Walk walk = new Walk(roots, Trait.ANY);
        Step[] steps = new Step[walk.size() + 1];
        steps[0] = VARIABLE;
        int count = 1;
        int[] known = new int[4 * Integer.highestOneBit(steps.length)]; // slots, by open addressing
        int[] slots = new int[walk.size()];
        for (int i = 0; i < slots.length; i++) {
            if (!(walk.node(i) instanceof Expr.Coordinate)) {
                Step step = stepFor(walk, i, slots);
                int place = step.hash() & (known.length - 1);
                while (known[place] != 0 && !step.repeats(steps[known[place]])) {
                    place = (place + 1) & (known.length - 1);
                }
                if (known[place] == 0) {
                    known[place] = count;
                    steps[count++] = step;
                }
                slots[i] = known[place];
            }
        }
        int[] results = new int[roots.size()];
        for (int k = 0; k < results.length; k++) {
            results[k] = slots[walk.root(k)];
        }
        return new Tape(Arrays.copyOf(steps, count), results);
    }

    private static Step stepFor(Walk walk, int index, int[] slots) {
        Expr node = walk.node(index);
        if (node instanceof Expr.Constant constant) {
            return new Step(null, 0, 0, 0, constant.value());
        } else if (node instanceof Operation operation) {
            return new Step(
                    operation.operator(),
                    slots[walk.operand(index, 0)],
                    slots[walk.operand(index, 1)],
                    slots[walk.operand(index, 2)],
                    0);
        }
        throw new IllegalStateException("A parameter or an unknown has no value");
    }

    public int size() {
        return steps.length;
    }

    public Step step(int slot) {
        return steps[slot];
    }

    int resultCount() {
        return results.length;
    }

    /** The slot that holds one of the expressions. */
    public int result(int root) {
        return results[root];
    }

    /** Every slot's value at one point. */
    public double[] run(double x) {
        double[] values = new double[steps.length];
        values[0] = x;
        for (int k = 1; k < steps.length; k++) {
            Step step = steps[k];
            Operator operator = step.operator;
            values[k] = operator == null
                    ? step.constant
                    : Operator.value(operator, values[step.a], values[step.b], values[step.c]);
        }
        return values;
    }

    public double resultAt(double x, int root) {
        return run(x)[results[root]];
    }
}
