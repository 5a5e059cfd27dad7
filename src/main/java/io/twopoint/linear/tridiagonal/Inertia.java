package io.twopoint.linear.tridiagonal;

/**
 * Counts the negative eigenvalues of a tridiagonal matrix as the negative pivots of its elimination (Sylvester's law of
 * inertia). With positive couplings the matrix is similar to a symmetric one, so the law applies.
 */
public final class Inertia {
    private Inertia() {}

    public static int negativeEigenvalues(TridiagonalRows rows) {
        int negative = 0;
        double ratio = 0; // the last row's sum over its pivot
        TridiagonalRows.Reader reader = rows.reader();
        for (int from = 0; from < rows.size(); from += TridiagonalRows.BLOCK) {
            int count = Math.min(TridiagonalRows.BLOCK, rows.size() - from);
            TridiagonalRows.Block block = reader.read(from, count);
            for (int k = 0; k < count; k++) {
                double sum = block.sum()[k] + block.left()[k] * ratio;
                double pivot = sum + block.right()[k];
                negative += pivot < 0 ? 1 : 0;
                ratio = Double.isInfinite(sum) ? 1 : sum / pivot;
            }
        }
        return negative;
    }
}
