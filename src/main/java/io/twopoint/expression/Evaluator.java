package io.twopoint.expression;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;

/**
 * Runs a {@link Program} over blocks of points, one operator at a time, so that interpreting costs little per point.
 * A buffer is reused once its last reader has run, which keeps the working set in cache. Not thread-safe.
 */
public final class Evaluator {
    private static final int KEPT = Integer.MAX_VALUE;

    private final Tape tape;
    private final double[][] slots;

    /** The points of the current block at which a value may have overflowed or underflowed. */
    private final BitSet doubted = new BitSet(0);

    Evaluator(Tape tape, int capacity) {
        this.tape = tape;
        this.slots = new double[tape.size()][];
        int[] lastReader = lastReaders(tape);
        int[] free = new int[slots.length];
        int freed = 0;
        slots[0] = new double[capacity];
        double[] scratch = tape.inputCount() == 0 ? slots[0] : new double[capacity];
        for (int k = 1; k <= tape.inputCount(); k++) {
            slots[k] = lastReader[k] == 0 ? scratch : new double[capacity];
        }
        for (int k = 1 + tape.inputCount(); k < slots.length; k++) {
            Tape.Step step = tape.step(k);
            if (step.operator() == null) {
                slots[k] = new double[capacity];
                Arrays.fill(slots[k], step.constant());
                continue;
            }
            slots[k] = freed == 0 ? new double[capacity] : slots[free[--freed]];
            for (int operand : new int[] {step.a(), step.b(), step.c()}) {
                if (lastReader[operand] == k && tape.step(operand).operator() != null) {
                    lastReader[operand] = KEPT;
                    free[freed++] = operand;
                }
            }
        }
    }

    private static int[] lastReaders(Tape tape) {
        int[] last = new int[tape.size()];
        for (int k = 1; k < last.length; k++) {
            Tape.Step step = tape.step(k);
            last[step.a()] = k;
            last[step.b()] = k;
            last[step.c()] = k;
        }
        for (int root = 0; root < tape.resultCount(); root++) {
            last[tape.result(root)] = KEPT;
        }
        return last;
    }

    /** Where the caller puts the points. */
    public double[] points() {
        return slots[0];
    }

    /** Where the caller puts the values of one further input. A run leaves them alone. Unused inputs share one array. */
    public double[] input(int index) {
        return slots[1 + Objects.checkIndex(index, tape.inputCount())];
    }

    /** Evaluates at the first {@code count} points. */
    public void run(int count) {
        for (int k = 1 + tape.inputCount(); k < slots.length; k++) {
            Tape.Step step = tape.step(k);
            Operator operator = step.operator();
            if (operator instanceof Arithmetic arithmetic) { // the commonest, without a call through the interface
                arithmetic.apply(slots[step.a()], slots[step.b()], slots[step.c()], slots[k], count);
            } else if (operator != null) {
                operator.apply(slots[step.a()], slots[step.b()], slots[step.c()], slots[k], count);
            }
            watch(k, count);
        }
        for (int k = 0; k <= tape.inputCount(); k++) {
            watch(k, count);
        }
        for (int i = doubted.nextSetBit(0); i >= 0; i = doubted.nextSetBit(i + 1)) {
            runExtended(i);
        }
        doubted.clear();
    }

    private void watch(int slot, int count) {
        tape.watch().markDoubts(slot, slots[slot], count, doubted);
    }

    private void runExtended(int point) {
        double[] inputs = new double[tape.inputCount()];
        Arrays.setAll(inputs, k -> slots[1 + k][point]);
        Extended[] values = tape.runExtended(slots[0][point], inputs);
        for (int root = 0; root < tape.resultCount(); root++) {
            slots[tape.result(root)][point] = values[tape.result(root)].value();
        }
    }

    /** The values of one expression: the same array after every run, and not to be written to. */
    public double[] values(int expression) {
        return slots[tape.result(expression)];
    }
}
