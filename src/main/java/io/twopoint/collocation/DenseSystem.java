package io.twopoint.collocation;

/**
 * Gaussian elimination with partial pivoting on a cell's 12 equations, for four right sides at once. It is written out
 * because it is the adaptive solver's inner loop, and because it must judge no pivot by an absolute threshold.
 */
final class DenseSystem {
    static final int SIZE = Rule.POINTS;
    static final int WIDTH = SIZE + 4;

    /** The matrix, with the right sides in its last four columns. */
    final double[][] rows = new double[SIZE][WIDTH];

    /** Leaves unknown k of each solution in row k's last four columns. */
    void solve() {
        for (int k = 0; k < SIZE; k++) {
            int best = k;
            for (int j = k + 1; j < SIZE; j++) {
                best = Math.abs(rows[j][k]) > Math.abs(rows[best][k]) ? j : best;
            }
            double[] pivot = rows[best];
            rows[best] = rows[k];
            rows[k] = pivot;
            double inverse = 1 / pivot[k];
            for (int j = k + 1; j < SIZE; j++) {
                subtract(rows[j], rows[j][k] * inverse, pivot, k + 1);
            }
            pivot[k] = inverse;
        }
        for (int k = SIZE - 1; k >= 0; k--) {
            double[] row = rows[k];
            double z0 = row[SIZE];
            double z1 = row[SIZE + 1];
            double z2 = row[SIZE + 2];
            double z3 = row[SIZE + 3];
            for (int j = k + 1; j < SIZE; j++) {
                double[] known = rows[j];
                z0 -= row[j] * known[SIZE];
                z1 -= row[j] * known[SIZE + 1];
                z2 -= row[j] * known[SIZE + 2];
                z3 -= row[j] * known[SIZE + 3];
            }
            row[SIZE] = z0 * row[k];
            row[SIZE + 1] = z1 * row[k];
            row[SIZE + 2] = z2 * row[k];
            row[SIZE + 3] = z3 * row[k];
        }
    }

    /**
     * row -= factor × pivot. Starts at a multiple of four, at or before {@code from}: the columns before that are dead, and straight runs of
     * four are much faster than a loop this short.
     */
    static void subtract(double[] row, double factor, double[] pivot, int from) {
        if (from < 4) {
            subtractFour(row, factor, pivot, 0);
        }
        if (from < 8) {
            subtractFour(row, factor, pivot, 4);
        }
        subtractFour(row, factor, pivot, 8);
        subtractFour(row, factor, pivot, 12);
    }

    private static void subtractFour(double[] row, double factor, double[] pivot, int at) {
        row[at + 3] -= factor * pivot[at + 3];
        row[at + 2] -= factor * pivot[at + 2];
        row[at + 1] -= factor * pivot[at + 1];
        row[at] -= factor * pivot[at];
    }
}
