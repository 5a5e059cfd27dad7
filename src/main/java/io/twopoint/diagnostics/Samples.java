package io.twopoint.diagnostics;

import io.twopoint.expression.Evaluator;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Interval;
import io.twopoint.expression.Program;
import io.twopoint.linear.Rows;
import io.twopoint.problem.Budget;
import io.twopoint.problem.Column;
import io.twopoint.problem.Refusals;

/** Reads a solution at blocks of points. At a removable singularity, as in sin(x)/x, it takes the limit. Not thread-safe. */
public final class Samples {
    private final String name;
    private final Program program;
    private final Evaluator evaluator;
    private final Interval domain;
    private final Budget budget;
    private final double[] values;

    /** @param name what to call it in a refusal */
    public Samples(String name, Expr function, Interval domain, int capacity, Budget budget) {
        this.name = name;
        this.program = Program.of(function);
        this.evaluator = program.evaluator(capacity);
        this.domain = domain;
        this.budget = budget;
        this.values = new double[capacity];
    }

    /** The function at every one of the points. */
    public static double[] of(String name, Expr function, Interval domain, Column x, Budget budget) {
        double[] all = new double[x.size()];
        Samples samples = new Samples(name, function, domain, Math.max(1, Math.min(Rows.BLOCK, all.length)), budget);
        for (int from = 0; from < all.length; from += Rows.BLOCK) {
            int count = Math.min(Rows.BLOCK, all.length - from);
            System.arraycopy(samples.read(x, from, count), 0, all, from, count);
        }
        return all;
    }

    /** Finite values, from index 0 of an array that is reused. */
    double[] read(Column x, int from, int count) {
        budget.check();
        x.read(from, count, evaluator.points());
        evaluator.run(count);
        System.arraycopy(evaluator.values(0), 0, values, 0, count);
        for (int k = 0; k < count; k++) {
            if (!Double.isFinite(values[k])) {
                values[k] = limit(evaluator.points()[k], values[k]);
            }
        }
        return values;
    }

    private double limit(double x, double value) {
        double step = Math.copySign(Math.max(Math.ulp(x), 1e-30 * domain.width()), domain.middle() - x);
        double near = program.at(x + step)[0];
        double far = program.at(x + 1024 * step)[0];
        if (Double.isInfinite(value) || !Double.isFinite(near + far) || Math.abs(near) > 1.001 * Math.abs(far)) {
            throw Refusals.notFinite(name, value, x);
        }
        return near;
    }
}
