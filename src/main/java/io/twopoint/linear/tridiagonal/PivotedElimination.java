package io.twopoint.linear.tridiagonal;

/**
 * Elimination for any tridiagonal matrix, still on row sums. Two rows are exchanged only where the pivot is small
 * beside the entries that it would multiply, by a test in the manner of Bunch (1974) that no scaling of the rows can
 * sway. A singular matrix gives values that are huge or not finite; {@link Inverse} tells which it is.
 *
 * @param pivoted whether any rows were exchanged
 */
public record PivotedElimination(double[] u, boolean pivoted) {
    /**
     * A step without an exchange lets entries grow by at most the reciprocal of this. A larger value exchanges more
     * rows, which gives up the accuracy of the row-sum form.
     */
    private static final double MIN_PIVOT = 0.01;

    /** Solves, then corrects once by the residual in difference form, which undoes the effect of that growth. */
    public static PivotedElimination solveAndRefine(TridiagonalRows rows) {
        PivotedElimination first = solve(rows);
        double[] u = first.u;
        double[] correction = correction(rows, u);
        for (int i = 0; i < u.length; i++) {
            u[i] += correction[i];
        }
        return first;
    }

    /** What an approximate solution lacks. */
    private static double[] correction(TridiagonalRows rows, double[] u) {
        return solve(new Residual(rows, u)).u;
    }

    public static PivotedElimination solve(TridiagonalRows rows) {
        // Back substitution is u[i] = g[i] + w[i] u[i+1] + v[i] (u[i+1] - u[i+2]), with v = 0 unless exchanged.
        int size = rows.size();
        double[] g = new double[size];
        double[] w = new double[size];
        double[] v = new double[size];
        boolean pivoted = false;
        double s = 0; // the row in hand is s u[i] + r (u[i] - u[i+1]) = f
        double r = 0;
        double f = 0;
        TridiagonalRows.Reader reader = rows.reader();
        for (int from = 0; from < size; from += TridiagonalRows.BLOCK) {
            int count = Math.min(TridiagonalRows.BLOCK, size - from);
            TridiagonalRows.Block block = reader.read(from, count);
            for (int k = 0; k < count; k++) {
                int i = from + k - 1;
                double left = block.left()[k];
                double right = block.right()[k];
                double sum = block.sum()[k];
                double rhs = block.rhs()[k];
                double pivot = s + r;
                if (i < 0) {
                    s = sum;
                    r = right;
                    f = rhs;
                } else if (isSafe(pivot, r, left, right, sum)) {
                    w[i] = r / pivot;
                    g[i] = f / pivot;
                    s = sum + left * (s / pivot);
                    r = right;
                    f = rhs + left * g[i];
                } else {
                    pivoted = true;
                    w[i] = 1 + sum / left;
                    v[i] = right / left;
                    g[i] = -rhs / left;
                    s += pivot * (sum / left);
                    r = pivot * v[i];
                    f -= pivot * g[i];
                }
            }
        }
        g[size - 1] = f / s;
        for (int i = size - 2; i >= 0; i--) {
            g[i] += w[i] * g[i + 1] + (v[i] == 0 ? 0 : v[i] * (g[i + 1] - g[i + 2]));
        }
        return new PivotedElimination(g, pivoted);
    }

    private static boolean isSafe(double pivot, double coupling, double left, double right, double sum) {
        double largest = Math.max(Math.abs(left + right + sum), Math.max(Math.abs(left), Math.abs(right)));
        return left == 0 || Math.abs(pivot) >= MIN_PIVOT * Math.abs(coupling * (left / largest));
    }

    /** The same matrix, with the residual of u on the right. */
    private record Residual(TridiagonalRows rows, double[] u) implements TridiagonalRows {
        @Override
        public int size() {
            return rows.size();
        }

        @Override
        public Reader reader() {
            Reader reader = rows.reader();
            double[] residual = new double[Math.min(BLOCK, u.length)];
            return (from, count) -> {
                Block block = reader.read(from, count);
                for (int k = 0; k < count; k++) {
                    int i = from + k;
                    double outflow = block.left()[k] * (u[i] - u[Math.max(i - 1, 0)])
                            + block.right()[k] * (u[i] - u[Math.min(i + 1, u.length - 1)]);
                    residual[k] = (block.rhs()[k] - block.sum()[k] * u[i]) - outflow;
                }
                return new Block(block.left(), block.right(), block.sum(), residual);
            };
        }
    }
}
