package io.twopoint.linear.block;

/** Multiplies pivots into a {@link Determinant}, with the binary exponent kept apart so that nothing overflows. */
final class PivotProduct {
    private int sign = 1;
    private double mantissa = 1;
    private long exponent;
    private boolean hasZero;

    void times(double pivot, boolean negated) {
        hasZero |= pivot == 0;
        sign *= (int) Math.signum(negated ? -pivot : pivot);
        double scale = ColumnMatrix.reciprocalPower(Math.abs(pivot));
        mantissa *= Math.abs(pivot) * scale;
        double carry = ColumnMatrix.reciprocalPower(mantissa);
        mantissa *= carry;
        exponent -= Math.getExponent(scale) + Math.getExponent(carry);
    }

    boolean hasZero() {
        return hasZero;
    }

    Determinant determinant() {
        return new Determinant(sign, Math.log(mantissa) + exponent * Math.log(2));
    }
}
