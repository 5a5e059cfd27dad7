package io.twopoint.linear.tridiagonal;

/** Counts a tridiagonal matrix's negative eigenvalues as its negative pivots, which holds while its couplings are positive. */
public final class Inertia {
    private Inertia() {}

    public static int negativeEigenvalues(TridiagonalRows rows) {
        int negative = 0;
        double share = 0; // of the last pivot, what its row sum makes up
        TridiagonalRows.Reader reader = rows.reader();
        for (int from = 0; from < rows.size(); from += TridiagonalRows.BLOCK) {
            int count = Math.min(TridiagonalRows.BLOCK, rows.size() - from);
            TridiagonalRows.Block block = reader.read(from, count);
            for (int k = 0; k < count; k++) {
                double sum = block.sum()[k] + block.left()[k] * share;
                double pivot = sum + block.right()[k];
                negative += pivot < 0 ? 1 : 0;
                share = Double.isInfinite(sum) ? 1 : sum / pivot;
            }
        }
        return negative;
    }
}
