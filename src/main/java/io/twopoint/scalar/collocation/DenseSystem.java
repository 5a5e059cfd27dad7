package io.twopoint.scalar.collocation;

/**
 * Gaussian elimination on a cell's 12 equations, for four right sides at once, in blocks of 4 × 4 that stay in
 * registers. It is written out because it is the adaptive solver's inner loop, and because it must judge no pivot by an
 * absolute threshold.
 */
final class DenseSystem {
    static final int SIZE = CollocationPoints.POINTS;
    static final int WIDTH = SIZE + 4;

    /** Rows are exchanged only to keep the multipliers below this. Few are, which the processor can predict. */
    private static final double MAX_MULTIPLIER = 4;

    /** Each point's row. Each row's point is far from those of the rows before, much as pivoting would have it. */
    private static final int[] ROW_OF_POINT = {0, 8, 5, 3, 10, 7, 2, 11, 4, 9, 6, 1};

    /** The matrix by rows, each followed by its right sides. */
    final double[] entries = new double[SIZE * WIDTH];

    /** Where the equation at a point starts among the entries. */
    static int equation(int point) {
        return ROW_OF_POINT[point] * WIDTH;
    }

    /** After {@link #solve}, unknown k for the right side in this column. */
    double unknown(int k, int column) {
        return entries[k * WIDTH + column];
    }

    void solve() {
        for (int k = 0; k < SIZE; k += 4) {
            factorFourColumns(entries, k);
            for (int column = k + 4; column < WIDTH; column += 4) {
                updateFourColumns(entries, k, column);
            }
        }
        substitute(entries);
    }

    /** Leaves the multipliers below the diagonal, and the pivots' reciprocals on it. */
    private static void factorFourColumns(double[] a, int k) {
        for (int i = 0; i < 4; i++) {
            choosePivot(a, k + i);
            int pivot = (k + i) * WIDTH + k;
            double inverse = 1 / a[pivot + i];
            double p1 = i < 1 ? a[pivot + 1] : 0;
            double p2 = i < 2 ? a[pivot + 2] : 0;
            double p3 = i < 3 ? a[pivot + 3] : 0;
            a[pivot + i] = inverse;
            for (int row = pivot + WIDTH; row < SIZE * WIDTH; row += WIDTH) {
                double multiplier = a[row + i] * inverse;
                a[row + 3] -= multiplier * p3;
                a[row + 2] -= multiplier * p2;
                a[row + 1] -= multiplier * p1;
                a[row + i] = multiplier;
            }
        }
    }

    private static void choosePivot(double[] a, int k) {
        int best = k;
        double largest = MAX_MULTIPLIER * Math.abs(a[k * WIDTH + k]);
        for (int j = k + 1; j < SIZE; j++) {
            if (Math.abs(a[j * WIDTH + k]) > largest) {
                largest = Math.abs(a[j * WIDTH + k]);
                best = j;
            }
        }
        if (best != k) {
            for (int column = 0; column < WIDTH; column++) {
                double held = a[k * WIDTH + column];
                a[k * WIDTH + column] = a[best * WIDTH + column];
                a[best * WIDTH + column] = held;
            }
        }
    }

    /** Takes the pivot rows k to k + 3, here p, q, r and s, from the rows below them, in the columns c to c + 3. */
    private static void updateFourColumns(double[] a, int k, int c) {
        int row = k * WIDTH;
        double p0 = a[row + c];
        double p1 = a[row + c + 1];
        double p2 = a[row + c + 2];
        double p3 = a[row + c + 3];
        row += WIDTH;
        double f = a[row + k];
        double q0 = a[row + c] -= f * p0;
        double q1 = a[row + c + 1] -= f * p1;
        double q2 = a[row + c + 2] -= f * p2;
        double q3 = a[row + c + 3] -= f * p3;
        row += WIDTH;
        f = a[row + k];
        double g = a[row + k + 1];
        double r0 = a[row + c] -= f * p0 + g * q0;
        double r1 = a[row + c + 1] -= f * p1 + g * q1;
        double r2 = a[row + c + 2] -= f * p2 + g * q2;
        double r3 = a[row + c + 3] -= f * p3 + g * q3;
        row += WIDTH;
        f = a[row + k];
        g = a[row + k + 1];
        double h = a[row + k + 2];
        double s0 = a[row + c] -= f * p0 + g * q0 + h * r0;
        double s1 = a[row + c + 1] -= f * p1 + g * q1 + h * r1;
        double s2 = a[row + c + 2] -= f * p2 + g * q2 + h * r2;
        double s3 = a[row + c + 3] -= f * p3 + g * q3 + h * r3;

        for (row += WIDTH; row < SIZE * WIDTH; row += WIDTH) {
            double i = a[row + k + 3];
            h = a[row + k + 2];
            g = a[row + k + 1];
            f = a[row + k];
            a[row + c + 3] -= (f * p3 + g * q3) + (h * r3 + i * s3);
            a[row + c + 2] -= (f * p2 + g * q2) + (h * r2 + i * s2);
            a[row + c + 1] -= (f * p1 + g * q1) + (h * r1 + i * s1);
            a[row + c] -= (f * p0 + g * q0) + (h * r0 + i * s0);
        }
    }

    private static void substitute(double[] a) {
        for (int k = SIZE - 1; k >= 0; k--) {
            int row = k * WIDTH;
            double z3 = a[row + SIZE + 3];
            double z2 = a[row + SIZE + 2];
            double z1 = a[row + SIZE + 1];
            double z0 = a[row + SIZE];
            for (int j = SIZE - 1; j > k; j--) {
                int known = j * WIDTH + SIZE;
                double entry = a[row + j];
                z3 -= entry * a[known + 3];
                z2 -= entry * a[known + 2];
                z1 -= entry * a[known + 1];
                z0 -= entry * a[known];
            }
            double inverse = a[row + k];
            a[row + SIZE] = z0 * inverse;
            a[row + SIZE + 1] = z1 * inverse;
            a[row + SIZE + 2] = z2 * inverse;
            a[row + SIZE + 3] = z3 * inverse;
        }
    }
}
