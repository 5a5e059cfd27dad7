package io.twopoint.linear.block;

import org.jspecify.annotations.Nullable;

/**
 * The first columns of a small dense matrix, eliminated by row operations:
 *
 * <pre>
 * T [A B] = [U V]
 *           [0 S]
 * </pre>
 *
 * with U upper triangular. The rows of S no longer hold those unknowns, and pass on to a later elimination. Both methods
 * exchange rows to bring the largest entry to the pivot, and leave alone a row that has a zero in the pivot's column.
 * Neither judges a pivot by a threshold: a singular matrix shows as a solution that is huge or not finite.
 */
public final class PartialFactors {
    private final int rowCount;
    private final int columnCount;
    private final int eliminated;
    private final int[] exchanges;

    /** For each Householder reflection I - τ v vᵀ, its τ. Null for Gaussian elimination. */
    private final double @Nullable [] reflections;

    /** Row after row of the entries left of the diagonal, which hold the multipliers or the vectors v. */
    private final double[] lower;

    /** The rows of [U V] from their diagonal on, last row first. */
    private final double[] upper;

    private final double[] remainder;

    /**
     * Packs the factors in the order in which a solve reads them. Those of a long mesh do not fit in the cache, and rows that
     * lay scattered in the heap would each have to wait for memory.
     */
    private PartialFactors(double[][] rows, int[] exchanges, double @Nullable [] reflections) {
        this.rowCount = rows.length;
        this.columnCount = rows.length == 0 ? 0 : rows[0].length;
        this.eliminated = exchanges.length;
        this.exchanges = exchanges;
        this.reflections = reflections;
        this.lower = new double[lowerStart(rowCount)];
        this.upper = new double[diagonal(-1)];
        int width = columnCount - eliminated;
        this.remainder = new double[(rowCount - eliminated) * width];
        for (int i = 0; i < rowCount; i++) {
            System.arraycopy(rows[i], 0, lower, lowerStart(i), Math.min(i, eliminated));
            if (i < eliminated) {
                System.arraycopy(rows[i], i, upper, diagonal(i), columnCount - i);
            } else {
                System.arraycopy(rows[i], eliminated, remainder, (i - eliminated) * width, width);
            }
        }
    }

    /** Where a row begins in {@link #lower}. */
    private int lowerStart(int row) {
        int inTriangle = Math.min(row, eliminated);
        return inTriangle * (inTriangle - 1) / 2 + (row - inTriangle) * eliminated;
    }

    /** Where a row begins in {@link #upper}. */
    private int diagonal(int row) {
        int later = eliminated - 1 - row;
        return later * (columnCount - eliminated) + later * (later + 1) / 2;
    }

    /** Gaussian elimination with partial pivoting. It overwrites the rows. */
    public static PartialFactors gaussian(double[][] rows, int columns) {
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
        return new PartialFactors(rows, exchanges, null);
    }

    /** Householder reflections, with the row exchanges of Powell and Reid (1969) for badly scaled rows. It overwrites them. */
    public static PartialFactors orthogonal(double[][] rows, int columns) {
        double[] taus = new double[columns];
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
        return new PartialFactors(rows, exchanges, taus);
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

    public int rowCount() {
        return rowCount;
    }

    /** Copies part of a row of S. */
    public void copyRemainder(int row, int from, double[] target, int to, int length) {
        System.arraycopy(remainder, row * (columnCount - eliminated) + from, target, to, length);
    }

    /** Applies T to a right side, in place. */
    public void transform(double[] rhs) {
        for (int k = 0; k < eliminated; k++) { // whole rows were exchanged, so all exchanges come first
            double held = rhs[exchanges[k]];
            rhs[exchanges[k]] = rhs[k];
            rhs[k] = held;
        }
        if (reflections == null) {
            for (int i = 1; i < rowCount; i++) {
                rhs[i] -= dot(lower, lowerStart(i), rhs, 0, Math.min(i, eliminated));
            }
            return;
        }
        for (int k = 0; k < eliminated; k++) {
            double sum = rhs[k];
            for (int i = k + 1; i < rowCount; i++) {
                sum += lower[lowerStart(i) + k] * rhs[i];
            }
            sum *= reflections[k];
            rhs[k] -= sum;
            for (int i = k + 1; i < rowCount; i++) {
                rhs[i] -= lower[lowerStart(i) + k] * sum;
            }
        }
    }

    /** Back substitution: fills in the eliminated unknowns, from a transformed right side and the other unknowns. */
    public void substitute(double[] rhs, double[] unknowns) {
        for (int k = eliminated - 1; k >= 0; k--) {
            int pivot = diagonal(k);
            unknowns[k] = (rhs[k] - dot(upper, pivot - k, unknowns, k + 1, columnCount)) / upper[pivot];
        }
    }

    /** det U / det T. Each exchange and each reflection has the determinant -1. */
    Determinant determinant() {
        int sign = 1;
        double mantissa = 1;
        long exponent = 0;
        for (int k = 0; k < eliminated; k++) {
            double pivot = upper[diagonal(k)];
            sign *= (int) Math.signum(pivot) * (exchanges[k] == k ? 1 : -1) * (reflections == null ? 1 : -1);
            int power = Math.getExponent(pivot);
            mantissa *= Math.scalb(Math.abs(pivot), -power);
            int carry = Math.getExponent(mantissa);
            mantissa = Math.scalb(mantissa, -carry);
            exponent += power + carry;
        }
        return new Determinant(sign, Math.log(mantissa) + exponent * Math.log(2));
    }

    public boolean hasZeroPivot() {
        for (int k = 0; k < eliminated; k++) {
            if (upper[diagonal(k)] == 0) {
                return true;
            }
        }
        return false;
    }

    /** The sum of a[offset + j] b[j]. */
    private static double dot(double[] a, int offset, double[] b, int from, int to) {
        double even = 0;
        double odd = 0;
        int j = from;
        for (; j + 1 < to; j += 2) {
            even += a[offset + j] * b[j];
            odd += a[offset + j + 1] * b[j + 1];
        }
        return j < to ? even + odd + a[offset + j] * b[j] : even + odd;
    }
}
