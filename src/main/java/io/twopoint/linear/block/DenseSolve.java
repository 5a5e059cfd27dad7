package io.twopoint.linear.block;

/**
 * Gaussian elimination with partial pivoting on a small dense system whose factors are not kept. It judges no pivot by a
 * threshold: a singular matrix shows as a solution that is huge or not finite.
 */
public final class DenseSolve {
    private DenseSolve() {}

    /** Solves A X = B for a square A. It overwrites the rows [A B], and returns the columns of X. */
    public static double[][] of(double[][] rows) {
        int n = rows.length;
        for (int k = 0; k < n; k++) {
            double[] pivot = choosePivot(rows, k);
            for (int i = k + 1; i < n; i++) {
                double[] row = rows[i];
                if (row[k] != 0) {
                    double multiplier = row[k] / pivot[k];
                    for (int j = k + 1; j < row.length; j++) {
                        row[j] -= multiplier * pivot[j];
                    }
                }
            }
        }
        double[][] columns = new double[rows[0].length - n][];
        for (int c = 0; c < columns.length; c++) {
            double[] x = new double[n];
            for (int k = n - 1; k >= 0; k--) {
                double sum = rows[k][n + c];
                for (int j = n - 1; j > k; j--) {
                    sum -= rows[k][j] * x[j];
                }
                x[k] = sum / rows[k][k];
            }
            columns[c] = x;
        }
        return columns;
    }

    private static double[] choosePivot(double[][] rows, int k) {
        int best = k;
        double largest = Math.abs(rows[k][k]);
        for (int i = k + 1; i < rows.length; i++) {
            double size = Math.abs(rows[i][k]);
            if (size > largest) {
                largest = size;
                best = i;
            }
        }
        double[] pivot = rows[best];
        rows[best] = rows[k];
        rows[k] = pivot;
        return pivot;
    }
}
