package io.twopoint.linear.block;

import static io.twopoint.linear.block.CellFactors.HEAD;
import static io.twopoint.linear.block.CellFactors.PANEL;

import java.util.Arrays;

/**
 * Gaussian elimination of the first columns of each cell's matrix, with partial pivoting over all its rows. This is the block engine's
 * inner loop, so it goes by panels: see G. H. Golub and C. F. Van Loan, Matrix Computations, 4th edition (Johns Hopkins, 2013),
 * section 3.2. No pivot is refused: a singular matrix shows as a solution that is huge or not finite. Not thread-safe.
 */
final class CellElimination {

    private final ColumnMatrix matrix;
    private final int eliminated;
    private final FactorStore store;

    /** Room for factors with no zeros, laid out as in {@link CellFactors}. The upper one is filled from its end. */
    private final double[] lower;

    private final double[] upper;
    private final int[] pattern;
    private final int[] starts;

    /** @param eliminated a multiple of five */
    CellElimination(ColumnMatrix matrix, int eliminated, int cells) {
        this.matrix = matrix;
        this.eliminated = eliminated;
        this.store = new FactorStore(cells);
        this.lower = new double[eliminated * (2 * matrix.rows - eliminated + PANEL) / 2];
        this.upper = new double[eliminated * (2 * matrix.columns - eliminated - PANEL) / 2];
        this.starts = new int[2 * eliminated / PANEL];
        this.pattern = new int[(lower.length + upper.length) / PANEL + 2 * starts.length];
    }

    /** Eliminates in the matrix as it now stands, and leaves the rows that remain in it. */
    CellFactors factor() {
        double[] a = matrix.entries;
        int head = 0;
        int panel = 0;
        int to = upper.length;
        for (int k = 0; k < eliminated; k += PANEL) {
            starts[2 * k / PANEL] = head;
            starts[2 * k / PANEL + 1] = panel;
            int end = gather(k, head, panel);
            factorPanel(k, head, panel, end);
            int first = head + HEAD + pattern[head + PANEL];
            int next = first;
            for (int column = k + PANEL, at = matrix.index(0, column); at < a.length; column++, at += matrix.stride) {
                if (CellFactors.applyPanel(k, pattern, head, lower, panel, a, at)) {
                    pattern[next++] = column;
                    to -= PANEL;
                    upper[to + 4] = a[at + k + 4];
                    upper[to + 3] = a[at + k + 3];
                    upper[to + 2] = a[at + k + 2];
                    upper[to + 1] = a[at + k + 1];
                    upper[to] = a[at + k];
                }
            }
            pattern[head + PANEL + 1] = next - first;
            head = next;
            panel = end;
        }
        System.arraycopy(starts, 0, pattern, head, starts.length);
        FactorStore.Room room = store.take(panel, upper.length - to);
        System.arraycopy(lower, 0, room.lower(), room.lowerStart(), panel);
        System.arraycopy(upper, to, room.upper(), room.upperStart(), upper.length - to);
        return new CellFactors(eliminated, Arrays.copyOf(pattern, head + starts.length), room);
    }

    /** Copies the panel's rows on the diagonal, and those below that are not zero. Returns where they end. */
    private int gather(int k, int head, int panel) {
        double[] a = matrix.entries;
        int stride = matrix.stride;
        int to = panel;
        int further = 0;
        for (int row = k, at = matrix.index(k, k); row < matrix.rows; row++, at++) {
            lower[to + 4] = a[at + 4 * stride];
            lower[to + 3] = a[at + 3 * stride];
            lower[to + 2] = a[at + 2 * stride];
            lower[to + 1] = a[at + stride];
            lower[to] = a[at];
            if (row < k + PANEL) {
                to += PANEL;
            } else if (!CellFactors.areZero(lower[to], lower[to + 1], lower[to + 2], lower[to + 3], lower[to + 4])) {
                to += PANEL;
                pattern[head + HEAD + further++] = row;
            }
        }
        pattern[head + PANEL] = further;
        return to;
    }

    private void factorPanel(int k, int head, int panel, int end) {
        double[] l = lower;
        for (int i = 0, top = panel; i < PANEL; i++, top += PANEL) {
            int best = top;
            double largest = Math.abs(l[top + i]);
            for (int row = top + PANEL; row < end; row += PANEL) {
                if (Math.abs(l[row + i]) > largest) {
                    largest = Math.abs(l[row + i]);
                    best = row;
                }
            }
            int place = (best - panel) / PANEL;
            pattern[head + i] = place < PANEL ? k + place : pattern[head + HEAD + place - PANEL];
            for (int j = 0; j < PANEL && best != top; j++) {
                CellFactors.exchange(l, top + j, best + j);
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
}
