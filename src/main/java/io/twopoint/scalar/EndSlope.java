package io.twopoint.scalar;

/** u' at an end of the domain, with an estimate of its absolute error. */
public record EndSlope(double value, double error) {
    /** Whether the two could be the same number. */
    public boolean agreesWith(EndSlope other) {
        return Math.abs(value - other.value) <= error + other.error;
    }
}
