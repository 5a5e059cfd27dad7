package io.twopoint.linear.tridiagonal;

/**
 * What the signs and sizes of a matrix's entries say, over the rows of the unknowns. A coupling to a known value is not
 * an entry of that matrix, and counts only for the maximum principle.
 *
 * @param zMatrix no positive entry off the diagonal
 * @param maximumPrinciple no negative coupling and no negative row sum
 */
public record SignPattern(boolean zMatrix, boolean diagonallyDominant, boolean maximumPrinciple, boolean negativeSum) {
    /** The pattern of every matrix that {@link TwoSidedElimination} solves. */
    public static final SignPattern NONNEGATIVE = new SignPattern(true, true, true, false);

    /** A relative size below which a sign is put down to round-off. */
    public static final double ROUND_OFF = 1e-12;

    /** The unknowns are the rows from {@code first} to {@code last}. */
    public static SignPattern of(TridiagonalRows rows, int first, int last) {
        boolean zMatrix = true;
        boolean coupled = true;
        double leastMargin = 0;
        double leastSum = 0;
        double largestSum = 0;
        TridiagonalRows.Reader reader = rows.reader();
        for (int from = first; from <= last; from += TridiagonalRows.BLOCK) {
            int count = Math.min(TridiagonalRows.BLOCK, last + 1 - from);
            TridiagonalRows.Block block = reader.read(from, count);
            for (int k = 0; k < count; k++) {
                double noise = ROUND_OFF * (Math.abs(block.left()[k]) + Math.abs(block.right()[k]));
                double left = Math.abs(block.left()[k]) <= noise ? 0 : block.left()[k];
                double right = Math.abs(block.right()[k]) <= noise ? 0 : block.right()[k];
                double sum = block.sum()[k];
                double lower = from + k == first ? 0 : left;
                double upper = from + k == last ? 0 : right;
                double sign = left + right + sum < 0 ? -1 : 1;
                // |diagonal| - |lower| - |upper|, in an order that keeps a small row sum
                double margin = sign * sum + (sign * left - Math.abs(lower)) + (sign * right - Math.abs(upper));
                zMatrix &= lower >= 0 && upper >= 0;
                coupled &= left >= 0 && right >= 0;
                leastMargin = Math.min(leastMargin, margin + (left < 0 || right < 0 ? noise : 0));
                leastSum = Math.min(leastSum, sum);
                largestSum = Math.max(largestSum, Math.abs(sum));
            }
        }
        boolean negativeSum = leastSum < -ROUND_OFF * largestSum;
        return new SignPattern(zMatrix, leastMargin >= -ROUND_OFF * largestSum, coupled && !negativeSum, negativeSum);
    }
}
