package io.twopoint.system.eigen.krylov;

import io.twopoint.system.mesh.Iterate;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * Checks that no eigenvalue was skipped, without using the Krylov method. The eigenvalues on a mesh are the zeros of det P(μ).
 * By Jensen's formula, the mean of log |det P| round a circle exceeds its value at the centre by Σ log(radius / distance)
 * over the zeros inside. Once the known ones are divided out, nothing must be left. Unlike the winding number this needs no
 * phase, which the doubled real form does not give.
 */
final class DeterminantCheck {
    /** The circle is this much wider than the disc that is checked, so that a zero on that disc's rim still shows. */
    private static final double MARGIN = 1.1;

    /** The trapezoidal rule's error is about (radius / distance)^points / points for each unknown zero outside. */
    private static final int POINTS = 32;

    private DeterminantCheck() {}

    /** Whether the converged candidates are all the zeros within this distance of the shift. */
    static boolean isComplete(Pencils pencils, Candidates found, double radius) {
        Complex centre = found.arnoldi().operator.shift();
        StateSpace space = found.space();
        StateVector typical = new StateVector(space.length(), true);
        typical.add(Complex.ONE, found.arnoldi().operator.start(new SplittableRandom(0)));
        Iterate scale = space.iterate(typical, 0);
        ToDoubleFunction<Complex> deflated = mu ->
                pencils.of(true).at(mu.getReal(), mu.getImaginary(), scale).logDeterminant()
                        - found.all().stream()
                                .filter(Arnoldi.Ritz::hasConverged)
                                .mapToDouble(ritz ->
                                        Math.log(ritz.value().subtract(mu).norm()))
                                .sum();
        // For a real problem and a real centre, the lower half of the circle mirrors the upper.
        int points = pencils.isComplexAt(centre) ? POINTS : POINTS / 2;
        double mean = IntStream.range(0, points)
                .mapToObj(k -> Math.PI * (2 * k + 1) / POINTS)
                .mapToDouble(angle -> deflated.applyAsDouble(new Complex(Math.cos(angle), Math.sin(angle))
                        .multiply(MARGIN * radius)
                        .add(centre)))
                .average()
                .orElseThrow();
        return Math.abs(mean - deflated.applyAsDouble(centre)) < Math.log(MARGIN) / 2;
    }
}
