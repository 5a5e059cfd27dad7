package io.twopoint.linear.block;

/**
 * A determinant as its sign and the natural logarithm of its size, since the product of many pivots overflows.
 *
 * @param sign 1, -1, or 0 for a matrix that is exactly singular
 */
public record Determinant(int sign, double logarithm) {
    /** The quotient of two determinants, as a plain number. */
    public double over(Determinant other) {
        return sign * other.sign * Math.exp(logarithm - other.logarithm);
    }
}
