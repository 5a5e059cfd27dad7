package io.twopoint.scalar.diagnostics;

import io.twopoint.core.Budget;
import io.twopoint.core.Column;
import io.twopoint.core.Side;
import io.twopoint.expression.Expr;
import io.twopoint.linear.tridiagonal.TridiagonalRows;
import io.twopoint.scalar.ScalarProblem;

/** The values of u that the reply gives at the caller's own points. */
public record ReportedValues(Column x, Column u) {
    /** An estimate of their largest error, from a reference solution that is itself off by this much at the most. */
    double errorAgainst(Expr reference, double referenceError, ScalarProblem problem, Budget budget) {
        int capacity = Math.max(1, Math.min(TridiagonalRows.BLOCK, x.size()));
        Samples samples = new Samples(Truth.ESTIMATED, reference, problem.domain(), capacity, budget);
        double[] reported = new double[capacity];
        double distance = 0;
        for (int from = 0; from < x.size(); from += capacity) {
            int count = Math.min(capacity, x.size() - from);
            double[] truth = samples.read(x, from, count);
            u.read(from, count, reported);
            for (int k = 0; k < count; k++) {
                distance = Math.max(distance, Math.abs(reported[k] - truth[k]));
            }
        }
        return Estimates.finite(distance + (areAllGiven(problem) ? 0 : referenceError));
    }

    /** Whether every point is an end at which the caller gave u. */
    boolean areAllGiven(ScalarProblem problem) {
        double[] point = new double[1];
        for (int i = 0; i < x.size(); i++) {
            x.read(i, 1, point);
            Side side = point[0] < problem.domain().middle() ? Side.LEFT : Side.RIGHT;
            if (point[0] != side.of(problem.domain()) || !Estimates.isGiven(problem, side)) {
                return false;
            }
        }
        return true;
    }

    /** The largest absolute value. */
    double size() {
        double[] block = new double[Math.min(TridiagonalRows.BLOCK, u.size())];
        double largest = 0;
        for (int from = 0; from < u.size(); from += block.length) {
            int count = Math.min(block.length, u.size() - from);
            u.read(from, count, block);
            for (int k = 0; k < count; k++) {
                largest = Math.max(largest, Math.abs(block[k]));
            }
        }
        return largest;
    }
}
