package io.twopoint.system.branch;

import io.twopoint.system.collocation.MeshSolve;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.ScaledNorm;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The scales in which a curve is measured. Each unknown's is how far it changes along the curve, since its size says little
 * of a temperature in kelvin; but not much more than its size, so that a small solution is followed as closely as a large one.
 *
 * @param expected each component's change over the whole range, judged by its slope at the start
 * @param travelled its change so far
 */
record PathScales(double[] expected, double[] travelled, ScaledNorm norm) {
    /** A scale falls with the size to this fraction of the change, and no further, so that a solution can pass through zero. */
    private static final double THROUGH_ZERO = 0.05;

    /** Changes below this fraction of the size, or this multiple of the rounding error, are not magnified to full scale. */
    private static final double OF_SIZE = 1e-3;

    private static final double OF_ROUNDING = 1e7;

    /** @param known the norm in which the start was corrected */
    static PathScales atStart(BranchEquations equations, MeshSolve start, ScaledNorm known) {
        Iterate tangent = start.matrix().tangent();
        double perRange = equations.scaleAt(equations.value(start.solution())) / Math.abs(equations.value(tangent));
        double[] expected = new double[known.components()];
        Arrays.setAll(expected, k -> {
            double change = known.size(tangent, k) * perRange;
            if (!Corrector.isZero(start, known, k)) {
                // The cap is for a start next to a fold, where the slope is no guide.
                return Double.isNaN(change) ? 0 : Math.min(change, known.size(start.solution(), k) / THROUGH_ZERO);
            }
            return 0;
        });
        return new PathScales(expected, new double[expected.length], known).at(equations, start);
    }

    /** After a step along this chord. */
    PathScales after(BranchEquations equations, Iterate chord, MeshSolve end) {
        double[] further = new double[travelled.length];
        double[] change = expected.clone();
        for (int k = 0; k < further.length; k++) {
            further[k] = travelled[k] + norm.size(chord, k);
            if (!norm.counts(k)) { // The component may just have left zero.
                change[k] = norm.size(chord, k) / norm.max(chord);
            }
        }
        return new PathScales(change, further, norm).at(equations, end);
    }

    private PathScales at(BranchEquations equations, MeshSolve point) {
        double[] scales =
                equations.parameterNorm(equations.value(point.solution())).scales();
        for (int k = 0; k < scales.length - 1; k++) {
            if (norm.counts(k) || !Corrector.isZero(point, norm, k)) {
                double size = norm.size(point.solution(), k);
                double change = Math.max(expected[k], travelled[k]);
                double least = Math.max(OF_SIZE * size, OF_ROUNDING * norm.size(point.noise(), k));
                double scale = Math.max(least, Math.min(change, Math.max(size, THROUGH_ZERO * change)));
                scales[k] = scale > 0 ? scale : Double.POSITIVE_INFINITY;
            }
        }
        return new PathScales(expected, travelled, new ScaledNorm(norm.functions(), scales));
    }

    /** Whether a component counts here that does not in the other norm. */
    boolean addsTo(ScaledNorm other) {
        return IntStream.range(0, other.components()).anyMatch(k -> norm.counts(k) && !other.counts(k));
    }
}
