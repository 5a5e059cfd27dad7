package io.twopoint.newton;

import java.util.function.DoubleBinaryOperator;

/**
 * One non-negative number for each unknown of a system: its size, a change in it, or its error.
 *
 * <p>Unknowns come in their own units, so their magnitudes are never compared with each other. They meet only in the
 * scaled maximum norm, ‖d‖ = max_j d_j / s_j, in which a large unknown cannot hide the error of a small one.
 */
public record Magnitudes(double[] values) {
    public static Magnitudes of(double... values) {
        return new Magnitudes(values);
    }

    public double get(int unknown) {
        return values[unknown];
    }

    /** The scaled maximum norm. A magnitude of zero counts as zero, whatever its scale. */
    public double relativeTo(Magnitudes scale) {
        double norm = 0;
        for (int j = 0; j < values.length; j++) {
            norm = Math.max(norm, values[j] == 0 ? 0 : values[j] / scale.values[j]);
        }
        return norm;
    }

    public Magnitudes max(Magnitudes other) {
        return combine(other, Math::max);
    }

    public Magnitudes min(Magnitudes other) {
        return combine(other, Math::min);
    }

    public Magnitudes plus(Magnitudes other) {
        return combine(other, Double::sum);
    }

    public Magnitudes times(double factor) {
        return combine(this, (value, same) -> value == 0 ? 0 : factor * value);
    }

    /** As a scale that leaves out the unknowns that are zero, which have no unit to be measured in yet. */
    Magnitudes ignoringZeros() {
        return combine(this, (value, same) -> value == 0 ? Double.POSITIVE_INFINITY : value);
    }

    private Magnitudes combine(Magnitudes other, DoubleBinaryOperator how) {
        double[] combined = new double[values.length];
        for (int j = 0; j < combined.length; j++) {
            combined[j] = how.applyAsDouble(values[j], other.values[j]);
        }
        return new Magnitudes(combined);
    }
}
