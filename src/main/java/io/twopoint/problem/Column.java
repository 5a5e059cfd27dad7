package io.twopoint.problem;

import io.twopoint.expression.Evaluator;
import io.twopoint.expression.Program;
import io.twopoint.linear.Rows;

/** A long run of finite numbers that is read in blocks, so that it need not be stored. */
public interface Column {
    int size();

    /** Copies {@code count} values, starting at index {@code from}, to the start of {@code out}. */
    void read(int from, int count, double[] out);

    default double[] toArray() {
        double[] all = new double[size()];
        read(0, all.length, all);
        return all;
    }

    /** The function at each of these points, finite or not. */
    default double[] map(Program function, Budget budget) {
        double[] values = new double[size()];
        Evaluator evaluator = function.evaluator(Math.max(1, Math.min(Rows.BLOCK, values.length)));
        for (int from = 0; from < values.length; from += Rows.BLOCK) {
            budget.check();
            int count = Math.min(Rows.BLOCK, values.length - from);
            read(from, count, evaluator.points());
            evaluator.run(count);
            System.arraycopy(evaluator.values(0), 0, values, from, count);
        }
        return values;
    }

    static Column of(double[] values) {
        return new Column() {
            @Override
            public int size() {
                return values.length;
            }

            @Override
            public void read(int from, int count, double[] out) {
                System.arraycopy(values, from, out, 0, count);
            }
        };
    }
}
