package io.twopoint.system.eigen.sturm;

import io.twopoint.polynomial.GaussRule;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where the continuous spectrum starts: the lowest ν at which solutions oscillate all the way to an end.
 *
 * @param edge infinite if they never do
 * @param margin a mode nearer to the edge than this cannot be told from it
 * @param isSteady false if the coefficients have no limit at infinity, so that the edge is only a lower bound
 */
record Continuum(double edge, double margin, boolean isSteady) {
    static Continuum of(ShootingMesh.Frame frame) {
        double edge = Double.POSITIVE_INFINITY;
        double unresolved = 0; // waves longer than the survey cannot be told from bound states
        boolean isSteady = true;
        for (SturmEnd end : frame.ends()) {
            Slab last = end.outermost(frame.slabs());
            double here = end.isInfinite ? last.threshold(end.origin) : end.threshold();
            if (end.isInfinite
                    && last.kinetic()
                            < 1e-30
                                    * frame.slabs().stream()
                                            .mapToDouble(Slab::kinetic)
                                            .filter(Double::isFinite)
                                            .max()
                                            .orElse(0)) {
                unresolved = Math.max(unresolved, 1e6 * last.kinetic());
            }
            if (here < edge) {
                edge = here;
                isSteady = !end.isInfinite || isMonotone(last);
            }
        }
        double depth = 0; // the largest energy that a well can bind with
        for (Slab slab : frame.slabs()) {
            double here = Math.min(slab.kinetic(), edge - (slab.rayleighQuotient() - slab.kinetic()));
            depth = here > depth && Double.isFinite(here) ? here : depth;
        }
        return new Continuum(edge, Math.max(unresolved, Math.max(1e-13 * Math.abs(edge), 1e-18 * depth)), isSteady);
    }

    private static boolean isMonotone(Slab slab) {
        double[] values = new double[GaussRule.STAGES];
        Arrays.setAll(
                values,
                q -> (slab.stiffness(q, 0) + slab.drift(q) * slab.drift(q))
                        / (slab.values(SturmEquation.B)[q] * slab.values(SturmEquation.W)[q]));
        double variation = IntStream.range(1, values.length)
                .mapToDouble(q -> Math.abs(values[q] - values[q - 1]))
                .sum();
        return !(variation
                > 1.01 * Math.abs(values[values.length - 1] - values[0]) + 1e-12 * Math.abs(values[0]) + 1e-25);
    }

    boolean isReached(double nu) {
        return Double.isFinite(edge) && edge - nu <= margin;
    }

    /** A step up from ν, which leaves at least a quarter of the way to the edge. */
    double approach(double nu, double step) {
        return Double.isFinite(edge) ? Math.min(nu + step, edge - (edge - nu) / 4) : nu + step;
    }
}
