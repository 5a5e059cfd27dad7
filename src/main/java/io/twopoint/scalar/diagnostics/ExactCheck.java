package io.twopoint.scalar.diagnostics;

import io.twopoint.core.Budget;
import io.twopoint.core.Column;
import io.twopoint.core.Numbers;
import io.twopoint.core.Warning;
import io.twopoint.expression.Expr;
import io.twopoint.scalar.collocation.Approximation;
import java.util.Arrays;
import java.util.Optional;

/**
 * The caller's exact solution beside an adaptive one, at eight points in each cell.
 *
 * @param at where they differ most
 */
record ExactCheck(double distance, double at, Approximation reference) {
    private static final int PER_CELL = 8;

    /** A formula may lose this fraction of max |u| to its own rounding without being wrong. */
    private static final double SLACK = 1e-9;

    static ExactCheck of(Expr exact, Approximation reference, Budget budget) {
        double[] nodes = reference.curve().nodes();
        double[] x = new double[PER_CELL * (nodes.length - 1) + 1];
        Arrays.setAll(
                x,
                k -> k % PER_CELL == 0
                        ? nodes[k / PER_CELL]
                        : nodes[k / PER_CELL]
                                + (nodes[k / PER_CELL + 1] - nodes[k / PER_CELL]) * (k % PER_CELL) / PER_CELL);
        double[] values =
                Samples.of(Truth.EXACT, exact, reference.solution().problem().domain(), Column.of(x), budget);
        double[] computed = new double[x.length];
        reference.curve().values(x, computed, x.length);
        int worst = 0;
        for (int k = 0; k < x.length; k++) {
            values[k] = Math.min(Math.abs(values[k] - computed[k]), Double.MAX_VALUE);
            worst = values[k] > values[worst] ? k : worst;
        }
        return new ExactCheck(values[worst], x[worst], reference);
    }

    Optional<Warning> mismatch() {
        if (distance <= 100 * reference.error() + SLACK * reference.size()) {
            return Optional.empty();
        }
        return Optional.of(
                new Warning(
                        Warning.Code.EXACT_MISMATCH,
                        "exact differs from the solution by " + Numbers.rough(distance) + " at x = " + Numbers.brief(at)
                                + ", so the figures based on it mislead. Check it against the equation and both conditions (u'' has a minus sign in the coefficient form), or leave it out."));
    }
}
