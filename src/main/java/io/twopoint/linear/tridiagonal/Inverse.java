package io.twopoint.linear.tridiagonal;

/**
 * The sizes of the entries of a tridiagonal matrix's inverse, in O(n) storage and time. Eliminating toward row i from
 * both ends leaves one equation in u[i], which gives the diagonal entry; along a row of the inverse each entry is its
 * neighbour times a multiplier of the elimination (Higham, 1986).
 */
public final class Inverse {
    private final double[] diagonal;

    /** |left[i] / pivot[i-1]| going right, and |right[i] / pivot[i+1]| going left. */
    private final double[] fromLeft;

    private final double[] fromRight;
    private boolean positivePivots = true;

    private Inverse(int size) {
        diagonal = new double[size];
        fromLeft = new double[size];
        fromRight = new double[size];
    }

    public static Inverse of(TridiagonalRows rows) {
        Inverse inverse = new Inverse(rows.size());
        inverse.sweep(rows, 1);
        inverse.sweep(rows, -1);
        return inverse;
    }

    private void sweep(TridiagonalRows rows, int direction) {
        TridiagonalRows.Reader reader = rows.reader();
        int size = rows.size();
        double pivot = 1;
        double s = 0;
        for (int done = 0; done < size; done += TridiagonalRows.BLOCK) {
            int count = Math.min(TridiagonalRows.BLOCK, size - done);
            int start = direction > 0 ? done : size - done - count;
            TridiagonalRows.Block block = reader.read(start, count);
            double[] behind = direction > 0 ? block.left() : block.right();
            double[] ahead = direction > 0 ? block.right() : block.left();
            double[] multipliers = direction > 0 ? fromLeft : fromRight;
            for (int k = 0, j = direction > 0 ? 0 : count - 1; k < count; k++, j += direction) {
                int i = start + j;
                double multiplier = behind[j] == 0 ? 0 : behind[j] / pivot;
                double inherited = multiplier * s;
                multipliers[i] = Math.abs(multiplier);
                s = block.sum()[j] + inherited;
                diagonal[i] = direction > 0 ? s : 1 / Math.abs(diagonal[i] + inherited);
                pivot = s + ahead[j];
                positivePivots &= pivot > 0;
                if (pivot == 0) { // a change of one ulp in the diagonal, after which the huge and the tiny cancel
                    pivot = Math.ulp(Math.abs(ahead[j]) + Math.abs(behind[j]));
                }
            }
        }
    }

    /** With no negative coupling, this makes the matrix an M-matrix. */
    public boolean hasPositivePivots() {
        return positivePivots;
    }

    /** The size of entry (i, i): infinite if the matrix is singular. */
    public double diagonal(int i) {
        return Double.isNaN(diagonal[i]) ? Double.POSITIVE_INFINITY : diagonal[i];
    }

    /** The largest entry of |A⁻¹| η: the most that u moves if each right side moves by up to η. */
    public double worstEffect(double[] eta) {
        return maxOrInfinity(apply(eta, false));
    }

    /** All of |A⁻¹| η. */
    public double[] worstEffects(double[] eta) {
        return apply(eta, false);
    }

    /** The root of the sum of squares along each row of A⁻¹ diag(η). */
    public double[] typicalEffects(double[] eta) {
        return apply(eta, true);
    }

    /** How far u typically moves at the most, if the changes are independent and random. */
    public double typicalEffect(double[] eta) {
        return maxOrInfinity(apply(eta, true));
    }

    /**
     * The condition number with respect to diagonal terms of size η: two steps of the power method for the spectral
     * radius of |A⁻¹| diag(η). One step would also count a solution that merely grows along the interval.
     */
    public double conditionNumber(double[] eta) {
        double[] once = apply(eta, false);
        double largest = maxOrInfinity(once);
        if (largest == 0 || Double.isInfinite(largest)) {
            return largest;
        }
        for (int i = 0; i < once.length; i++) {
            once[i] = once[i] / largest * eta[i];
        }
        return maxOrInfinity(apply(once, false));
    }

    private static double maxOrInfinity(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, value);
        }
        return Double.isNaN(largest) ? Double.POSITIVE_INFINITY : largest;
    }

    private double[] apply(double[] eta, boolean random) {
        double[] result = new double[eta.length];
        double carried = 0;
        for (int i = 0; i < eta.length; i++) {
            carried = combine(eta[i], fromLeft[i] * carried, random);
            result[i] = carried;
        }

        carried = 0;
        for (int i = eta.length - 1; i >= 0; i--) {
            double beyond = fromRight[i] * carried;
            result[i] = diagonal[i] * combine(result[i], beyond, random);
            carried = combine(eta[i], beyond, random);
        }
        return result;
    }

    private static double combine(double a, double b, boolean random) {
        if (!random || a == 0 || b == 0) {
            return a + b;
        }
        double ratio = a < b ? a / b : b / a; // as Math.hypot, at a tenth of its cost
        return Math.max(a, b) * Math.sqrt(1 + ratio * ratio);
    }
}
