package io.twopoint.linear.block;

/**
 * Eliminates the first columns of a small dense matrix in place, and leaves the row operations below the diagonal. Both methods
 * exchange rows to bring the largest entry to the pivot, and leave alone a row that has a zero in the pivot's column.
 * Neither judges a pivot by a threshold: a singular matrix shows as a solution that is huge or not finite.
 */
public final class Elimination {
    private Elimination() {}

    /** Solves A X = B for a square A and keeps no factors. It overwrites the rows [A B], and returns the columns of X. */
    public static double[][] solve(double[][] rows) {
        int n = rows.length;
        gaussian(rows, n);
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

    /** Gaussian elimination with partial pivoting. Returns the row that each step brought to the pivot. */
    static int[] gaussian(double[][] rows, int columns) {
        int[] exchanges = new int[columns];
        for (int k = 0; k < columns; k++) {
            double[] pivot = choosePivot(rows, k, exchanges);
            for (int i = k + 1; i < rows.length; i++) {
                double[] row = rows[i];
                if (row[k] != 0) {
                    row[k] /= pivot[k];
                    subtract(row[k], pivot, row, k + 1);
                }
            }
        }
        return exchanges;
    }

    /**
     * The same by Householder reflections, with the row exchanges of Powell and Reid (1969) for badly scaled rows.
     *
     * @param taus receives, for each column to eliminate, the τ of its reflection I - τ v vᵀ
     */
    static int[] orthogonal(double[][] rows, double[] taus) {
        int columns = taus.length;
        int[] exchanges = new int[columns];
        double[] sums = new double[columns == 0 ? 0 : rows[0].length];
        for (int k = 0; k < columns; k++) {
            double[] pivot = choosePivot(rows, k, exchanges);
            double squares = 0; // relative to the pivot, so that nothing overflows
            for (int i = k + 1; i < rows.length; i++) {
                double ratio = rows[i][k] == 0 ? 0 : rows[i][k] / pivot[k];
                squares += ratio * ratio;
            }
            double norm = Math.sqrt(1 + squares);
            taus[k] = (1 + norm) / norm;
            System.arraycopy(pivot, 0, sums, 0, sums.length);
            for (int i = k + 1; i < rows.length; i++) {
                if (rows[i][k] != 0) {
                    rows[i][k] /= pivot[k] * (1 + norm);
                    subtract(-rows[i][k], rows[i], sums, k + 1);
                }
            }
            subtract(taus[k], sums, pivot, k + 1);
            for (int i = k + 1; i < rows.length; i++) {
                if (rows[i][k] != 0) {
                    subtract(taus[k] * rows[i][k], sums, rows[i], k + 1);
                }
            }
            pivot[k] *= -norm;
        }
        return exchanges;
    }

    private static double[] choosePivot(double[][] rows, int k, int[] exchanges) {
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
        exchanges[k] = best;
        return pivot;
    }

    private static void subtract(double factor, double[] source, double[] target, int from) {
        for (int j = from; j < target.length; j++) {
            target[j] -= factor * source[j];
        }
    }
}
