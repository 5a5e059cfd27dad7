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
        for (int k = 0; k < SIZE; k += 2) { // two columns at a time, which halves the passes over the rows
            double[] first = choosePivot(k);
            double inverse = 1 / first[k];
            double next = first[k + 1];
            for (int j = k + 1; j < SIZE; j++) {
                double[] row = rows[j];
                double factor = row[k] * inverse;
                row[k] = factor;
                row[k + 1] -= factor * next;
            }
            double[] second = choosePivot(k + 1);
            double secondInverse = 1 / second[k + 1];
            for (int column = k + 2; column < WIDTH; column += 2) {
                second[column] -= second[k] * first[column];
                second[column + 1] -= second[k] * first[column + 1];
            }
            for (int j = k + 2; j < SIZE; j++) {
                double[] row = rows[j];
                subtract(row, row[k], first, row[k + 1] * secondInverse, second, k + 2);
            }
            first[k] = inverse;
            second[k + 1] = secondInverse;
        }
        substitute();
    }

    private double[] choosePivot(int k) {
        int best = k;
        double largest = Math.abs(rows[k][k]);
        for (int j = k + 1; j < SIZE; j++) {
            double size = Math.abs(rows[j][k]);
            best = size > largest ? j : best;
            largest = size > largest ? size : largest;
        }
        double[] pivot = rows[best];
        rows[best] = rows[k];
        rows[k] = pivot;
        return pivot;
    }

    private void substitute() {
        for (int k = SIZE - 1; k >= 0; k--) {
            double[] row = rows[k];
            double z0 = row[SIZE];
            double z1 = row[SIZE + 1];
            double z2 = row[SIZE + 2];
            double z3 = row[SIZE + 3];
            for (int j = SIZE - 1; j > k; j--) {
                double[] known = rows[j];
                z3 -= row[j] * known[SIZE + 3];
                z2 -= row[j] * known[SIZE + 2];
                z1 -= row[j] * known[SIZE + 1];
                z0 -= row[j] * known[SIZE];
            }
            row[SIZE] = z0 * row[k];
            row[SIZE + 1] = z1 * row[k];
            row[SIZE + 2] = z2 * row[k];
            row[SIZE + 3] = z3 * row[k];
        }
    }

    /**
     * row -= f × first + g × second, from a multiple of four at or before {@code from}: the columns before that are dead,
     * and straight runs of four are much faster than a loop this short.
     */
    static void subtract(double[] row, double f, double[] first, double g, double[] second, int from) {
        subtractFour(row, f, first, g, second, 12);
        subtractFour(row, f, first, g, second, 8);
        if (from < 8) {
            subtractFour(row, f, first, g, second, 4);
        }
        if (from < 4) {
            subtractFour(row, f, first, g, second, 0);
        }
    }

    private static void subtractFour(double[] row, double f, double[] first, double g, double[] second, int at) {
        row[at + 3] -= f * first[at + 3] + g * second[at + 3];
        row[at + 2] -= f * first[at + 2] + g * second[at + 2];
        row[at + 1] -= f * first[at + 1] + g * second[at + 1];
        row[at] -= f * first[at] + g * second[at];
    }
}
