package io.twopoint.expression;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Expressions as a straight-line program, in which equal subexpressions are computed once. Step k fills slot k from
 * earlier slots. Slot 0 is x itself, and any further inputs follow it.
 */
public final class Tape {
    /**
     * An operator on the slots a, b and c (repeated if it takes fewer), or else a constant.
     *
     * @param extended the true value of a constant that is out of the range of doubles
     */
    public record Step(
            @Nullable Operator operator,
            int a,
            int b,
            int c,
            double constant,
            @Nullable Extended extended) {
        public Extended extendedConstant() {
            return extended != null ? extended : Extended.of(constant);
        }

        private boolean repeats(Step other) {
            return a == other.a
                    && b == other.b
                    && c == other.c
                    && Double.compare(constant, other.constant) == 0
                    && Objects.equals(operator, other.operator)
                    && Objects.equals(extended, other.extended);
        }

        /** Leaves the operator out: few share their operands, and its hash is slow. */
        private int hash() {
            long parts = (a * 8191L + b) * 8191 + c + Double.hashCode(constant);
            return (int) ((parts * 0x9E3779B97F4A7C15L) >>> 33);
        }
    }

    private static final Step INPUT = new Step(null, 0, 0, 0, Double.NaN, null);

    static final double[] NO_INPUTS = {};

    private final Step[] steps;
    private final int[] results;

    private final int inputCount;
    private final RangeWatch watch;

    private Tape(Step[] steps, int[] results, int inputCount) {
        this.inputCount = inputCount;
        this.steps = steps;
        this.results = results;
        this.watch = RangeWatch.of(steps);
    }

    public static Tape of(List<Expr> roots) {
        return of(roots, List.of());
    }

    /** With these leaves as inputs beside x. Input k is slot k + 1. */
    static Tape of(List<Expr> roots, List<? extends Expr> inputs) {
        Map<Expr, Integer> inputSlots = inputs.isEmpty() ? Map.of() : new HashMap<>();
        for (int k = 0; k < inputs.size(); k++) {
            inputSlots.putIfAbsent(inputs.get(k), k + 1);
        }
        Walk walk = new Walk(roots, Trait.ANY);
        Step[] steps = new Step[walk.size() + 1 + inputs.size()];
        int count = 1 + inputs.size();
        Arrays.fill(steps, 0, count, INPUT);
        int[] known = new int[4 * Integer.highestOneBit(steps.length)]; // slots, by open addressing
        int[] slots = new int[walk.size()];
        for (int i = 0; i < slots.length; i++) {
            Expr node = walk.node(i);
            if (node instanceof Operation || node instanceof Expr.Constant) {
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
            } else if (!(node instanceof Expr.Coordinate)) {
                Integer slot = inputSlots.get(node);
                if (slot == null) {
                    throw new IllegalStateException("A parameter, a placeholder or an unknown has no value");
                }
                slots[i] = slot;
            }
        }
        int[] results = new int[roots.size()];
        for (int k = 0; k < results.length; k++) {
            results[k] = slots[walk.root(k)];
        }
        return new Tape(Arrays.copyOf(steps, count), results, inputs.size());
    }

    private static Step stepFor(Walk walk, int index, int[] slots) {
        Expr node = walk.node(index);
        if (node instanceof Expr.Constant constant) {
            return new Step(null, 0, 0, 0, constant.value(), constant.outOfRange);
        } else if (node instanceof Operation operation && !operation.isFunctional()) {
            return new Step(
                    operation.operator(),
                    slots[walk.operand(index, 0)],
                    slots[walk.operand(index, 1)],
                    slots[walk.operand(index, 2)],
                    0,
                    null);
        }
        throw new IllegalStateException("A functional must be taken out of an expression before it is evaluated");
    }

    public int size() {
        return steps.length;
    }

    public Step step(int slot) {
        return steps[slot];
    }

    int inputCount() {
        return inputCount;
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
        return run(x, NO_INPUTS);
    }

    double[] run(double x, double[] inputs) {
        double[] values = new double[steps.length];
        values[0] = x;
        System.arraycopy(inputs, 0, values, 1, inputCount);
        for (int k = 1 + inputCount; k < steps.length; k++) {
            Step step = steps[k];
            Operator operator = step.operator;
            values[k] = operator == null
                    ? step.constant
                    : Operator.value(operator, values[step.a], values[step.b], values[step.c]);
        }
        if (watch.doubts(values)) {
            Extended[] again = runExtended(x, inputs);
            Arrays.setAll(values, k -> again[k].value());
        }
        return values;
    }

    /** Every slot's value at one point, with no overflow or underflow on the way. It takes many times as long. */
    public Extended[] runExtended(double x) {
        return runExtended(x, NO_INPUTS);
    }

    Extended[] runExtended(double x, double[] inputs) {
        Extended[] values = new Extended[steps.length];
        for (int k = 0; k <= inputCount; k++) {
            values[k] = Extended.of(k == 0 ? x : inputs[k - 1]);
        }
        for (int k = 1 + inputCount; k < steps.length; k++) {
            Step step = steps[k];
            Operator operator = step.operator;
            values[k] = operator == null
                    ? step.extendedConstant()
                    : ExtendedOperators.apply(operator, values[step.a], values[step.b], values[step.c]);
        }
        return values;
    }

    public RangeWatch watch() {
        return watch;
    }

    public double resultAt(double x, int root) {
        return run(x)[results[root]];
    }
}
