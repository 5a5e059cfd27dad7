package io.twopoint.expression;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Expressions in x as one straight list of steps, in which equal subexpressions stand once. Step 0 is x itself. Step k
 * fills slot k from earlier slots.
 */
final class Tape {
    /** An operator on the slots a, b and c (repeated if it takes fewer), or else a constant. */
    record Step(@Nullable Operator operator, int a, int b, int c, double constant) {
        // Written out because compiling is on every request's path, and the generated methods are slow to warm up.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Step step
                    && Objects.equals(operator, step.operator)
                    && a == step.a
                    && b == step.b
                    && c == step.c
                    && Double.compare(constant, step.constant) == 0;
        }

        @Override
        public int hashCode() {
            return ((Objects.hashCode(operator) * 31 + a) * 8191 + b) * 31 + c + Double.hashCode(constant);
        }
    }

    private final Step[] steps;
    private final int[] results;

    private Tape(Step[] steps, int[] results) {
        this.steps = steps;
        this.results = results;
    }

    static Tape of(List<Expr> roots) {
        Walk walk = new Walk(roots, node -> !(node instanceof Expr.Coordinate));
        Step[] steps = new Step[walk.size() + 1];
        steps[0] = new Step(null, 0, 0, 0, Double.NaN);
        int count = 1;
        Map<Step, Integer> known = new HashMap<>(2 * steps.length);
        int[] slots = new int[steps.length]; // by number in the walk plus 1, which gives x, at -1, the slot 0
        for (int i = 0; i < walk.size(); i++) {
            Step step = stepFor(walk.node(i), walk, slots);
            Integer slot = known.putIfAbsent(step, count);
            slots[i + 1] = slot == null ? count : slot;
            if (slot == null) {
                steps[count++] = step;
            }
        }
        int[] results = new int[roots.size()];
        for (int k = 0; k < results.length; k++) {
            results[k] = slots[walk.indexOf(roots.get(k)) + 1];
        }
        return new Tape(Arrays.copyOf(steps, count), results);
    }

    private static Step stepFor(Expr node, Walk walk, int[] slots) {
        if (node instanceof Expr.Constant constant) {
            return new Step(null, 0, 0, 0, constant.value());
        } else if (node instanceof Operation operation) {
            int a = slots[walk.indexOf(operation.operand(0)) + 1];
            int b = operation.arity() > 1 ? slots[walk.indexOf(operation.operand(1)) + 1] : a;
            int c = operation.arity() > 2 ? slots[walk.indexOf(operation.operand(2)) + 1] : b;
            return new Step(operation.operator(), a, b, c, 0);
        }
        throw new IllegalStateException(node + " has no value");
    }

    int size() {
        return steps.length;
    }

    Step step(int slot) {
        return steps[slot];
    }

    int resultCount() {
        return results.length;
    }

    /** The slot that holds one of the expressions. */
    int result(int root) {
        return results[root];
    }

    /** Every slot's value at one point. */
    double[] run(double x) {
        double[] values = new double[steps.length];
        values[0] = x;
        for (int k = 1; k < steps.length; k++) {
            Step step = steps[k];
            Operator operator = step.operator;
            values[k] =
                    operator == null ? step.constant : operator.apply(values[step.a], values[step.b], values[step.c]);
        }
        return values;
    }

    double resultAt(double x, int root) {
        return run(x)[results[root]];
    }
}
