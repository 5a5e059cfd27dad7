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
    private final double[][] rows;
    private final int eliminated;
    private final int[] exchanges;

    /** For each Householder reflection I - τ v vᵀ, its τ. Null for Gaussian elimination. */
    private final double @Nullable [] reflections;

    private PartialFactors(double[][] rows, int eliminated, double @Nullable [] reflections) {
        this.rows = rows;
        this.eliminated = eliminated;
        this.exchanges = new int[eliminated];
        this.reflections = reflections;
    }

    /** Gaussian elimination with partial pivoting, in place. */
    public static PartialFactors gaussian(double[][] rows, int columns) {
        PartialFactors factors = new PartialFactors(rows, columns, null);
        for (int k = 0; k < columns; k++) {
            double[] pivot = factors.choosePivot(k);
            for (int i = k + 1; i < rows.length; i++) {
                double[] row = rows[i];
                if (row[k] != 0) {
                    row[k] /= pivot[k];
                    subtract(row[k], pivot, row, k + 1);
                }
            }
        }
        return factors;
    }

    /** Householder reflections, in place, with the row exchanges of Powell and Reid (1969) for badly scaled rows. */
    public static PartialFactors orthogonal(double[][] rows, int columns) {
        double[] taus = new double[columns];
        PartialFactors factors = new PartialFactors(rows, columns, taus);
        double[] sums = new double[columns == 0 ? 0 : rows[0].length];
        for (int k = 0; k < columns; k++) {
            double[] pivot = factors.choosePivot(k);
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
        return factors;
    }

    private double[] choosePivot(int k) {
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
        return rows.length;
    }

    /** A row of [U V] or of S, at its full length. The entries below the diagonal of U hold the row operations. */
    public double[] row(int i) {
        return rows[i];
    }

    /** Applies T to a right side, in place. */
    public void transform(double[] rhs) {
        for (int k = 0; k < eliminated; k++) { // whole rows were exchanged, so all exchanges come first
            double held = rhs[exchanges[k]];
            rhs[exchanges[k]] = rhs[k];
            rhs[k] = held;
        }
        if (reflections == null) {
            for (int i = 1; i < rows.length; i++) {
                rhs[i] -= dot(rows[i], rhs, 0, Math.min(i, eliminated));
            }
            return;
        }
        for (int k = 0; k < eliminated; k++) {
            double sum = rhs[k];
            for (int i = k + 1; i < rows.length; i++) {
                sum += rows[i][k] * rhs[i];
            }
            sum *= reflections[k];
            rhs[k] -= sum;
            for (int i = k + 1; i < rows.length; i++) {
                rhs[i] -= rows[i][k] * sum;
            }
        }
    }

    /** Back substitution: fills in the eliminated unknowns, from a transformed right side and the other unknowns. */
    public void substitute(double[] rhs, double[] unknowns) {
        for (int k = eliminated - 1; k >= 0; k--) {
            unknowns[k] = (rhs[k] - dot(rows[k], unknowns, k + 1, rows[k].length)) / rows[k][k];
        }
    }

    /** det U / det T. Each exchange and each reflection has the determinant -1. */
    Determinant determinant() {
        int sign = 1;
        double mantissa = 1;
        long exponent = 0;
        for (int k = 0; k < eliminated; k++) {
            sign *= (int) Math.signum(rows[k][k]) * (exchanges[k] == k ? 1 : -1) * (reflections == null ? 1 : -1);
            int power = Math.getExponent(rows[k][k]);
            mantissa *= Math.scalb(Math.abs(rows[k][k]), -power);
            int carry = Math.getExponent(mantissa);
            mantissa = Math.scalb(mantissa, -carry);
            exponent += power + carry;
        }
        return new Determinant(sign, Math.log(mantissa) + exponent * Math.log(2));
    }

    public boolean hasZeroPivot() {
        for (int k = 0; k < eliminated; k++) {
            if (rows[k][k] == 0) {
                return true;
            }
        }
        return false;
    }

    private static double dot(double[] a, double[] b, int from, int to) {
        double even = 0;
        double odd = 0;
        int j = from;
        for (; j + 1 < to; j += 2) {
            even += a[j] * b[j];
            odd += a[j + 1] * b[j + 1];
        }
        return j < to ? even + odd + a[j] * b[j] : even + odd;
    }
}
