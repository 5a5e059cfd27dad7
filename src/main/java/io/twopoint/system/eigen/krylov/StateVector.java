package io.twopoint.system.eigen.krylov;

import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A real or complex vector that is changed in place. */
final class StateVector {
    final double[] re;
    final double @Nullable [] im;

    StateVector(int length, boolean isComplex) {
        re = new double[length];
        im = isComplex ? new double[length] : null;
    }

    /** Σ weight_k vector_k, which is complex if any of those is. */
    static StateVector combination(List<StateVector> vectors, Complex[] weights) {
        StateVector sum = new StateVector(
                vectors.get(0).re.length,
                vectors.get(0).im != null || Stream.of(weights).anyMatch(weight -> weight.getImaginary() != 0));
        for (int k = 0; k < weights.length; k++) {
            sum.add(weights[k], vectors.get(k));
        }
        return sum;
    }

    StateVector times(Complex factor) {
        return combination(List.of(this), new Complex[] {factor});
    }

    StateVector copy() {
        return times(Complex.ONE);
    }

    /** Adds a multiple of another. A real vector takes the real part. */
    void add(Complex factor, StateVector other) {
        add(factor.getReal(), other.re, re);
        add(-factor.getImaginary(), other.im, re);
        add(factor.getImaginary(), other.re, im);
        add(factor.getReal(), other.im, im);
    }

    private static void add(double factor, double @Nullable [] term, double @Nullable [] sum) {
        if (factor != 0 && term != null && sum != null) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] += factor * term[i];
            }
        }
    }

    /** The product of this one's conjugate and the other, over as many entries as there are weights. */
    Complex dot(StateVector other, double[] weights) {
        return new Complex(
                dot(re, other.re, weights) + dot(im, other.im, weights),
                dot(re, other.im, weights) - dot(im, other.re, weights));
    }

    private static double dot(double @Nullable [] a, double @Nullable [] b, double[] weights) {
        double sum = 0;
        for (int i = 0; a != null && b != null && i < weights.length; i++) {
            sum += a[i] * weights[i] * b[i];
        }
        return sum;
    }
}
