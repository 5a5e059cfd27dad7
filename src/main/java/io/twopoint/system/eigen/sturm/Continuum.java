package io.twopoint.system.eigen.sturm;

import io.twopoint.core.Side;
import io.twopoint.polynomial.GaussRule;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where the continuous spectrum starts: the lowest ν at which solutions oscillate all the way to an end.
 *
 * @param edge infinite if they never do
 * @param margin a mode nearer to the edge than this cannot be told from it
 * @param trend how the coefficients behave towards the end that has the edge
 */
record Continuum(double edge, double margin, Trend trend) {
    enum Trend {
        SETTLING,
        /** The edge is only a lower bound. */
        OSCILLATING,
        /** The potential falls without bound, so the edge is only that of the survey. */
        FALLING
    }

    static Continuum of(ShootingMesh.Frame frame) {
        double edge = Double.POSITIVE_INFINITY;
        double unresolved = 0; // waves longer than the survey cannot be told from bound states
        double stiffest = frame.slabs().stream()
                .mapToDouble(Slab::kinetic)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        Trend trend = Trend.SETTLING;
        for (SturmEnd end : frame.ends()) {
            Slab last = end.outermost(frame.slabs());
            double here = end.isInfinite ? last.threshold(end.origin) : end.threshold();
            if (end.isInfinite && last.kinetic() < 1e-30 * stiffest) {
                unresolved = Math.max(unresolved, 1e6 * last.kinetic());
            }
            if (here < edge) {
                edge = here;
                trend = end.isInfinite ? trend(last, end.side) : Trend.SETTLING;
            }
        }
        double depth = 0; // the largest energy that a well can bind with
        for (Slab slab : frame.slabs()) {
            double floor = slab.rayleighQuotient() - slab.kinetic();
            for (SturmEnd end : frame.ends()) { // by Hardy's inequality, a potential above -1/(4t²) binds nothing there
                floor = end.isSingular ? Math.max(floor, slab.threshold(end.origin)) : floor;
            }
            double drop = Math.max(0, edge - floor);
            double here =
                    Math.min(slab.kinetic(), drop * drop / slab.kinetic()); // a shallow well binds to second order
            depth = here > depth && Double.isFinite(here) ? here : depth;
        }
        return new Continuum(edge, Math.max(unresolved, Math.max(1e-13 * Math.abs(edge), 1e-18 * depth)), trend);
    }

    private static Trend trend(Slab slab, Side side) {
        double[] values = new double[GaussRule.STAGES];
        Arrays.setAll(
                values,
                q -> (slab.stiffness(q, 0) + slab.drift(q) * slab.drift(q))
                        / (slab.values(SturmEquation.B)[q] * slab.values(SturmEquation.W)[q]));
        double variation = IntStream.range(1, values.length)
                .mapToDouble(q -> Math.abs(values[q] - values[q - 1]))
                .sum();
        double inner = values[side == Side.LEFT ? values.length - 1 : 0];
        double outer = values[side == Side.LEFT ? 0 : values.length - 1];
        if (variation > 1.01 * Math.abs(outer - inner) + 1e-12 * Math.abs(inner) + 1e-25) {
            return Trend.OSCILLATING;
        }
        return inner < 0 && outer < 1.001 * inner ? Trend.FALLING : Trend.SETTLING;
    }

    boolean isReached(double nu) {
        return Double.isFinite(edge) && edge - nu <= margin;
    }

    /** A step up from ν, which leaves at least a quarter of the way to the edge. */
    double approach(double nu, double step) {
        return Double.isFinite(edge) ? Math.min(nu + step, edge - (edge - nu) / 4) : nu + step;
    }
}
