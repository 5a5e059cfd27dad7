package io.twopoint.linear.block;

/**
 * A determinant as its sign and the natural logarithm of its size, since the product of many pivots overflows.
 *
 * @param sign 1, -1, or 0 for a matrix that is exactly singular
 */
public record Determinant(int sign, double logarithm) {
    Determinant times(Determinant other) {
        return new Determinant(sign * other.sign, logarithm + other.logarithm);
    }

    Determinant negated() {
        return new Determinant(-sign, logarithm);
    }

    /** The quotient of two determinants, as a plain number. */
    public double over(Determinant other) {
        return sign * other.sign * Math.exp(logarithm - other.logarithm);
    }
}
