package io.twopoint.linear.block;

/**
 * The first columns of a cell's matrix, after Gaussian elimination with partial pivoting over all its rows:
 *
 * <pre>
 * T [A B] = [U V]
 *           [0 S]
 * </pre>
 *
 * with U upper triangular. The rows of S no longer hold those unknowns, and stay in the matrix for a later elimination.
 *
 * <p>This is the block engine's inner loop, so it works on panels of five columns, whose five unknowns stay in registers. See
 * G. H. Golub and C. F. Van Loan, Matrix Computations, 4th edition (Johns Hopkins, 2013), section 3.2.11. No pivot is judged
 * by a threshold: a singular matrix shows as a solution that is huge or not finite.
 */
final class CellFactors {
    static final int PANEL = 5;

    private final int rows;
    private final int[] exchanges;

    /** For each panel, its rows from the diagonal down: multipliers left of the diagonal, and U from there on. */
    private final double[] lower;

    /** For each panel, last first: its five rows of V and then of U, column by column, from the right up to the panel. */
    private final double[] upper;

    private final int lowerStart;
    private final int upperStart;

    /** @param eliminated a multiple of {@link #PANEL} */
    CellFactors(ColumnMatrix matrix, int eliminated, FactorStore store) {
        this.rows = matrix.rows;
        this.exchanges = new int[eliminated];
        int upperLength = eliminated * (2 * matrix.columns - eliminated - PANEL) / 2;
        FactorStore.Room room = store.take(panelOffset(eliminated), upperLength);
        this.lower = room.lower();
        this.upper = room.upper();
        this.lowerStart = room.lowerStart();
        this.upperStart = room.upperStart();
        double[] a = matrix.entries;
        int to = upperStart + upperLength;
        for (int k = 0; k < eliminated; k += PANEL) {
            int panel = lowerStart + panelOffset(k);
            copyPanel(matrix, k, panel);
            factorPanel(k, panel);
            for (int at = matrix.index(0, k + PANEL); at < a.length; at += matrix.stride) {
                applyPanel(k, panel, a, at);
                to -= PANEL;
                upper[to + 4] = a[at + k + 4];
                upper[to + 3] = a[at + k + 3];
                upper[to + 2] = a[at + k + 2];
                upper[to + 1] = a[at + k + 1];
                upper[to] = a[at + k];
            }
        }
    }

    /** The entries of {@link #lower} before the panel that starts at column k. */
    private int panelOffset(int k) {
        return k * (2 * rows - k + PANEL) / 2;
    }

    private void copyPanel(ColumnMatrix matrix, int k, int panel) {
        double[] a = matrix.entries;
        int stride = matrix.stride;
        for (int at = matrix.index(k, k), to = panel; at < matrix.index(rows, k); at++, to += PANEL) {
            lower[to + 4] = a[at + 4 * stride];
            lower[to + 3] = a[at + 3 * stride];
            lower[to + 2] = a[at + 2 * stride];
            lower[to + 1] = a[at + stride];
            lower[to] = a[at];
        }
    }

    private void factorPanel(int k, int panel) {
        double[] l = lower;
        int end = panel + PANEL * (rows - k);
        for (int i = 0, top = panel; i < PANEL; i++, top += PANEL) {
            int best = top;
            double largest = Math.abs(l[top + i]);
            for (int row = top + PANEL; row < end; row += PANEL) {
                if (Math.abs(l[row + i]) > largest) {
                    largest = Math.abs(l[row + i]);
                    best = row;
                }
            }
            exchanges[k + i] = k + (best - panel) / PANEL;
            for (int j = 0; j < PANEL && best != top; j++) {
                exchange(l, top + j, best + j);
            }
            double pivot = l[top + i];
            double p4 = i < 4 ? l[top + 4] : 0;
            double p3 = i < 3 ? l[top + 3] : 0;
            double p2 = i < 2 ? l[top + 2] : 0;
            double p1 = i < 1 ? l[top + 1] : 0;
            for (int row = top + PANEL; row < end; row += PANEL) {
                if (l[row + i] != 0) {
                    double multiplier = l[row + i] / pivot;
                    l[row + 4] -= multiplier * p4;
                    l[row + 3] -= multiplier * p3;
                    l[row + 2] -= multiplier * p2;
                    l[row + 1] -= multiplier * p1;
                    l[row + i] = multiplier;
                }
            }
        }
    }

    /** One panel's row operations, on the column that starts at {@code x[at]}. */
    private void applyPanel(int k, int panel, double[] x, int at) {
        int top = at + k;
        exchange(x, top, at + exchanges[k]);
        exchange(x, top + 1, at + exchanges[k + 1]);
        exchange(x, top + 2, at + exchanges[k + 2]);
        exchange(x, top + 3, at + exchanges[k + 3]);
        exchange(x, top + 4, at + exchanges[k + 4]);
        double x4 = x[top + 4];
        double x3 = x[top + 3];
        double x2 = x[top + 2];
        double x1 = x[top + 1];
        double x0 = x[top];
        if (Math.abs(x0) + Math.abs(x1) + Math.abs(x2) + Math.abs(x3) + Math.abs(x4) == 0) {
            return; // most unknowns occur in few of the equations
        }
        double[] l = lower;
        x1 -= l[panel + 5] * x0;
        x2 = x2 - l[panel + 10] * x0 - l[panel + 11] * x1;
        x3 = x3 - l[panel + 15] * x0 - l[panel + 16] * x1 - l[panel + 17] * x2;
        x4 = x4 - l[panel + 20] * x0 - l[panel + 21] * x1 - l[panel + 22] * x2 - l[panel + 23] * x3;
        x[top + 4] = x4;
        x[top + 3] = x3;
        x[top + 2] = x2;
        x[top + 1] = x1;
        for (int i = top + PANEL, row = panel + PANEL * PANEL; i < at + rows; i++, row += PANEL) {
            x[i] -= (l[row + 4] * x4 + l[row] * x0) + (l[row + 1] * x1 + l[row + 2] * x2) + l[row + 3] * x3;
        }
    }

    private static void exchange(double[] x, int i, int j) {
        double held = x[j];
        x[j] = x[i];
        x[i] = held;
    }

    /** Applies T to the right side that starts at {@code x[at]}. */
    void transform(double[] x, int at) {
        for (int k = 0; k < exchanges.length; k += PANEL) {
            applyPanel(k, lowerStart + panelOffset(k), x, at);
        }
    }

    /**
     * Back substitution.
     *
     * @param x on entry the first part of a transformed right side, followed by the unknowns that were not eliminated; on
     *     return, all the unknowns
     */
    void substitute(double[] x) {
        double[] u = upper;
        double[] l = lower;
        int from = upperStart;
        for (int k = exchanges.length - PANEL; k >= 0; k -= PANEL) {
            double x4 = x[k + 4];
            double x3 = x[k + 3];
            double x2 = x[k + 2];
            double x1 = x[k + 1];
            double x0 = x[k];
            for (int j = x.length - 1; j >= k + PANEL; j--, from += PANEL) {
                x4 -= u[from + 4] * x[j];
                x3 -= u[from + 3] * x[j];
                x2 -= u[from + 2] * x[j];
                x1 -= u[from + 1] * x[j];
                x0 -= u[from] * x[j];
            }
            int p = lowerStart + panelOffset(k);
            x[k + 4] = x4 = x4 / l[p + 24];
            x[k + 3] = x3 = (x3 - l[p + 19] * x4) / l[p + 18];
            x[k + 2] = x2 = (x2 - l[p + 14] * x4 - l[p + 13] * x3) / l[p + 12];
            x[k + 1] = x1 = (x1 - l[p + 9] * x4 - l[p + 8] * x3 - l[p + 7] * x2) / l[p + 6];
            x[k] = (x0 - l[p + 4] * x4 - l[p + 3] * x3 - l[p + 2] * x2 - l[p + 1] * x1) / l[p];
        }
    }

    /** Multiplies by det U / det T. */
    void multiply(PivotProduct product) {
        for (int k = 0; k < exchanges.length; k++) {
            int i = k % PANEL;
            product.times(lower[lowerStart + panelOffset(k - i) + (PANEL + 1) * i], exchanges[k] != k);
        }
    }
}
