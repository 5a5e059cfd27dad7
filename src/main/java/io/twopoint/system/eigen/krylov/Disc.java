package io.twopoint.system.eigen.krylov;

import java.util.List;
import org.hipparchus.complex.Complex;

/** A disc in the complex plane. */
record Disc(Complex centre, double radius) {
    /** The smallest disc about the mean of some values that holds them all. */
    static Disc around(List<Complex> values) {
        Complex mean = values.stream().reduce(Complex.ZERO, Complex::add).divide(values.size());
        return new Disc(
                mean,
                values.stream()
                        .mapToDouble(value -> value.subtract(mean).norm())
                        .max()
                        .orElseThrow());
    }
}
