package io.twopoint.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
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
        List<Step> steps = new ArrayList<>();
        steps.add(new Step(null, 0, 0, 0, Double.NaN));
        Map<Step, Integer> known = new HashMap<>();
        IdentityHashMap<Expr, Integer> slots = new IdentityHashMap<>();
        for (Expr node : Trees.nodes(roots, candidate -> !(candidate instanceof Expr.Coordinate))) {
            Step step = stepFor(node, slots);
            Integer slot = known.putIfAbsent(step, steps.size());
            slots.put(node, slot == null ? steps.size() : slot);
            if (slot == null) {
                steps.add(step);
            }
        }
        int[] results = new int[roots.size()];
        for (int k = 0; k < results.length; k++) {
            results[k] = slots.getOrDefault(roots.get(k), 0);
        }
        return new Tape(steps.toArray(new Step[0]), results);
    }

    private static Step stepFor(Expr node, Map<Expr, Integer> slots) {
        if (node instanceof Expr.Constant constant) {
            return new Step(null, 0, 0, 0, constant.value());
        } else if (node instanceof Operation operation) {
            List<Expr> operands = operation.operands();
            return new Step(
                    operation.operator(),
                    slots.getOrDefault(operands.get(0), 0),
                    slots.getOrDefault(operands.get(operands.size() / 2), 0),
                    slots.getOrDefault(operands.get(operands.size() - 1), 0),
                    0);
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
