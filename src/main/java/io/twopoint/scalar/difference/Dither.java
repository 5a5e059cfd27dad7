package io.twopoint.scalar.difference;

import io.twopoint.linear.tridiagonal.TridiagonalRows;
import java.util.Random;

/**
 * Irregular factors between 1 and 3, one for each row. With constant coefficients all rows are alike and so are their
 * rounding errors: a/h² ± b/2h rounded the same way ten million times changes b in its ninth digit. Multiplying each row
 * by its own factor first leaves the solution as it is, and makes those errors cancel like a random walk.
 */
final class Dither {
    /** {@link Random}'s sequence is fixed by its specification, so the factors are the same everywhere. */
    private static final double[] WITHIN_BLOCK =
            new Random(1).doubles(TridiagonalRows.BLOCK).toArray();

    private static final double GOLDEN = 0.6180339887498949;

    private Dither() {}

    static void fill(double[] factors, int from, int count) {
        double turn = from * GOLDEN;
        double base = 1 + (turn - Math.floor(turn));
        for (int k = 0; k < count; k++) {
            factors[k] = base + WITHIN_BLOCK[k];
        }
    }
}
