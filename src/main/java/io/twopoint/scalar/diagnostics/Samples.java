package io.twopoint.scalar.diagnostics;

import io.twopoint.core.Budget;
import io.twopoint.core.Column;
import io.twopoint.core.Interval;
import io.twopoint.core.Resolution;
import io.twopoint.expression.Evaluator;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Program;
import io.twopoint.linear.tridiagonal.TridiagonalRows;
import io.twopoint.scalar.ScalarFailures;

/** Reads a solution at blocks of points. At a removable singularity, as in sin(x)/x, it takes the limit. Not thread-safe. */
public final class Samples {
    /** The fraction of a value that rounding may take, for a limit to be found from it. */
    private static final double CLEAN = 1e-13;

    /** A limit is extrapolated from this many values, and the last term may be this fraction of the largest. */
    private static final int POINTS = 8;

    private static final double SETTLED = 1e-6;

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
        Samples samples =
                new Samples(name, function, domain, Math.max(1, Math.min(TridiagonalRows.BLOCK, all.length)), budget);
        for (int from = 0; from < all.length; from += TridiagonalRows.BLOCK) {
            int count = Math.min(TridiagonalRows.BLOCK, all.length - from);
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
        double step = Math.copySign(Resolution.limitOffset(x, domain.width()), domain.middle() - x);
        double limit = isClean(x + step) ? beside(x, step) : extrapolated(x, step);
        if (Double.isInfinite(value) || !Double.isFinite(limit)) {
            throw ScalarFailures.notFinite(name, value, x);
        }
        return limit;
    }

    private boolean isClean(double x) {
        return !(program.roundingAt(x)[0] > CLEAN * Math.abs(program.at(x)[0])) && !Double.isNaN(program.at(x)[0]);
    }

    /** NaN if the function still grows toward x. */
    private double beside(double x, double step) {
        double near = program.at(x + step)[0];
        double far = program.at(x + 1024 * step)[0];
        return Double.isFinite(far) && Math.abs(near) <= 1.001 * Math.abs(far) ? near : Double.NaN;
    }

    /**
     * For a formula that cancels near x, as (exp(x) - 1)/x does at 0: Newton's polynomial through evenly spaced values
     * from where it no longer cancels. NaN if its terms do not die away.
     */
    private double extrapolated(double x, double least) {
        double step = least;
        while (!isClean(x + step) && 8 * POINTS * Math.abs(step) < domain.width()) {
            step *= 2;
        }
        double[] differences = new double[POINTS];
        double size = 0;
        for (int k = 0; k < POINTS; k++) {
            differences[k] = program.at(x + (k + 1) * step)[0];
            size = Math.max(size, Math.abs(differences[k]));
        }
        double limit = differences[0];
        for (int order = 1; order < POINTS; order++) {
            for (int k = 0; k < POINTS - order; k++) {
                differences[k] -= differences[k + 1];
            }
            limit += differences[0];
        }
        return Math.abs(differences[0]) <= SETTLED * size ? limit : Double.NaN;
    }
}
