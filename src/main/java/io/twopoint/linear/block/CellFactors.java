package io.twopoint.linear.block;

/**
 * The first columns of a cell's matrix, after their {@link CellElimination} by row operations:
 *
 * <pre>
 * T [A B] = [U V]
 *           [0 S]
 * </pre>
 *
 * with U upper triangular. The factors are kept by panels of five columns, whose five unknowns stay in registers. Most unknowns
 * of a system occur in few of its equations, so a panel leaves out the rows and columns in which it is zero.
 */
final class CellFactors {
    static final int PANEL = 5;

    /** A panel's entries in the pattern before its list of rows: the five rows that came to the pivot, and two counts. */
    static final int HEAD = PANEL + 2;

    private final int eliminated;

    /**
     * For each panel: the rows that came to the pivot; how many further rows and columns it has; those rows; and those columns.
     * Last come the places at which the panels start, both here and in the lower factor.
     */
    private final int[] pattern;

    /** For each panel, its five rows on the diagonal, which hold multipliers and U, and then its further rows of multipliers. */
    private final double[] lower;

    /** For each panel, last first: its five entries in each of its further columns. */
    private final double[] upper;

    private final int lowerStart;
    private final int upperStart;

    CellFactors(int eliminated, int[] pattern, FactorStore.Room room) {
        this.eliminated = eliminated;
        this.pattern = pattern;
        this.lower = room.lower();
        this.upper = room.upper();
        this.lowerStart = room.lowerStart();
        this.upperStart = room.upperStart();
    }

    /** Where the panel that starts at column k has its pattern. */
    private int head(int k) {
        return pattern[pattern.length - 2 * (eliminated - k) / PANEL];
    }

    /** Where it has its entries in the lower factor. */
    private int panel(int k) {
        return lowerStart + pattern[pattern.length - 2 * (eliminated - k) / PANEL + 1];
    }

    /** Applies T to the right side that starts at {@code x[at]}. */
    void transform(double[] x, int at) {
        for (int k = 0; k < eliminated; k += PANEL) {
            applyPanel(k, pattern, head(k), lower, panel(k), x, at);
        }
    }

    /** One panel's row operations, on the column that starts at {@code x[at]}. False if that leaves zeros in its five rows. */
    static boolean applyPanel(int k, int[] pattern, int head, double[] l, int panel, double[] x, int at) {
        int top = at + k;
        double x0 = exchange(x, top, at + pattern[head]);
        double x1 = exchange(x, top + 1, at + pattern[head + 1]);
        double x2 = exchange(x, top + 2, at + pattern[head + 2]);
        double x3 = exchange(x, top + 3, at + pattern[head + 3]);
        double x4 = exchange(x, top + 4, at + pattern[head + 4]);
        if (areZero(x0, x1, x2, x3, x4)) {
            return false;
        }
        x[top + 1] = x1 = x1 - l[panel + 5] * x0;
        x[top + 2] = x2 = x2 - l[panel + 10] * x0 - l[panel + 11] * x1;
        x[top + 3] = x3 = x3 - l[panel + 15] * x0 - l[panel + 16] * x1 - l[panel + 17] * x2;
        x[top + 4] = x4 = x4 - l[panel + 20] * x0 - l[panel + 21] * x1 - l[panel + 22] * x2 - l[panel + 23] * x3;
        int end = head + HEAD + pattern[head + PANEL];
        for (int i = head + HEAD, row = panel + PANEL * PANEL; i < end; i++, row += PANEL) {
            x[at + pattern[i]] -=
                    (l[row + 4] * x4 + l[row] * x0) + (l[row + 1] * x1 + l[row + 2] * x2) + l[row + 3] * x3;
        }
        return true;
    }

    /** With one branch and not five. */
    static boolean areZero(double a, double b, double c, double d, double e) {
        return Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d) + Math.abs(e) == 0;
    }

    /** Returns what comes to place i. */
    static double exchange(double[] x, int i, int j) {
        double held = x[j];
        x[j] = x[i];
        x[i] = held;
        return held;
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
        for (int k = eliminated - PANEL; k >= 0; k -= PANEL) {
            double x4 = x[k + 4];
            double x3 = x[k + 3];
            double x2 = x[k + 2];
            double x1 = x[k + 1];
            double x0 = x[k];
            int head = head(k);
            int first = head + HEAD + pattern[head + PANEL];
            for (int j = first + pattern[head + PANEL + 1] - 1; j >= first; j--, from += PANEL) {
                double known = x[pattern[j]];
                x4 -= u[from + 4] * known;
                x3 -= u[from + 3] * known;
                x2 -= u[from + 2] * known;
                x1 -= u[from + 1] * known;
                x0 -= u[from] * known;
            }
            int p = panel(k);
            x[k + 4] = x4 = x4 / l[p + 24];
            x[k + 3] = x3 = (x3 - l[p + 19] * x4) / l[p + 18];
            x[k + 2] = x2 = (x2 - l[p + 14] * x4 - l[p + 13] * x3) / l[p + 12];
            x[k + 1] = x1 = (x1 - l[p + 9] * x4 - l[p + 8] * x3 - l[p + 7] * x2) / l[p + 6];
            x[k] = (x0 - l[p + 4] * x4 - l[p + 3] * x3 - l[p + 2] * x2 - l[p + 1] * x1) / l[p];
        }
    }

    /** Multiplies by det U / det T. */
    void multiply(PivotProduct product) {
        for (int k = 0; k < eliminated; k++) {
            int i = k % PANEL;
            product.times(lower[panel(k - i) + (PANEL + 1) * i], pattern[head(k - i) + i] != k);
        }
    }
}
