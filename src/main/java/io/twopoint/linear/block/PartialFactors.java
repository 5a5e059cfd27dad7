package io.twopoint.linear.block;

import org.jspecify.annotations.Nullable;

/**
 * The first columns of a small dense matrix, after their {@link Elimination} by row operations:
 *
 * <pre>
 * T [A B] = [U V]
 *           [0 S]
 * </pre>
 *
 * with U upper triangular. The rows of S no longer hold those unknowns, and pass on to a later elimination.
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

    private final int lowerOffset;
    private final int upperOffset;
    private final double[] remainder;

    private PartialFactors(double[][] rows, int[] exchanges, double @Nullable [] reflections, FactorStore store) {
        this.rowCount = rows.length;
        this.columnCount = rows.length == 0 ? 0 : rows[0].length;
        this.eliminated = exchanges.length;
        this.exchanges = exchanges;
        this.reflections = reflections;
        FactorStore.Room room = store.take(lowerLength(rowCount), upperLength(eliminated));
        this.lower = room.lower();
        this.upper = room.upper();
        this.lowerOffset = room.lowerStart();
        this.upperOffset = room.upperStart();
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

    /** The entries of so many first rows in {@link #lower}. */
    private int lowerLength(int rows) {
        int inTriangle = Math.min(rows, eliminated);
        return inTriangle * (inTriangle - 1) / 2 + (rows - inTriangle) * eliminated;
    }

    /** The entries of so many last rows in {@link #upper}. */
    private int upperLength(int rows) {
        return rows * (columnCount - eliminated) + rows * (rows + 1) / 2;
    }

    private int lowerStart(int row) {
        return lowerOffset + lowerLength(row);
    }

    private int diagonal(int row) {
        return upperOffset + upperLength(eliminated - 1 - row);
    }

    /** By Gaussian elimination, which overwrites the rows. */
    public static PartialFactors gaussian(double[][] rows, int columns, FactorStore store) {
        return new PartialFactors(rows, Elimination.gaussian(rows, columns), null, store);
    }

    /** By Householder reflections, which overwrite the rows. */
    public static PartialFactors orthogonal(double[][] rows, int columns, FactorStore store) {
        double[] taus = new double[columns];
        return new PartialFactors(rows, Elimination.orthogonal(rows, taus), taus, store);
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
