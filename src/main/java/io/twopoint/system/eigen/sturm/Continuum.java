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
        /** The potential tends to a limit, or rises. */
        SETTLING,
        /** The potential goes on oscillating, so the edge is only a lower bound. */
        OSCILLATING,
        /** The potential falls without bound, so the edge is only its value on the last piece. */
        FALLING
    }

    static Continuum of(BaseMesh base) {
        double edge = Double.POSITIVE_INFINITY;
        double unresolved = 0; // A wave that is longer than the last piece cannot be told from a bound state.
        double largestKinetic = base.cells().stream()
                .mapToDouble(ShootingCell::kinetic)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        Trend trend = Trend.SETTLING;
        for (SturmEnd end : base.ends()) {
            ShootingCell last = end.outermost(base.cells());
            double here = end.isInfinite ? last.threshold(end.origin) : end.threshold();
            if (end.isInfinite && last.kinetic() < 1e-30 * largestKinetic) {
                unresolved = Math.max(unresolved, 1e6 * last.kinetic());
            }
            if (here < edge) {
                edge = here;
                trend = end.isInfinite ? trend(last, end.side) : Trend.SETTLING;
            }
        }
        double depth = bindingEnergy(base, edge);
        return new Continuum(edge, Math.max(unresolved, Math.max(1e-13 * Math.abs(edge), 1e-18 * depth)), trend);
    }

    /** An estimate of the largest energy below the edge with which a well can bind a mode. */
    private static double bindingEnergy(BaseMesh base, double edge) {
        double depth = 0;
        for (ShootingCell cell : base.cells()) {
            double floor = cell.rayleighQuotient() - cell.kinetic();
            // By Hardy's inequality, a potential above -1/(4t²) binds nothing at a singular end.
            for (SturmEnd end : base.ends()) {
                floor = end.isSingular ? Math.max(floor, cell.threshold(end.origin)) : floor;
            }
            double drop = Math.max(0, edge - floor);
            // A shallow well binds only to the second order in its depth.
            double here = Math.min(cell.kinetic(), drop * drop / cell.kinetic());
            depth = here > depth && Double.isFinite(here) ? here : depth;
        }
        return depth;
    }

    private static Trend trend(ShootingCell cell, Side side) {
        double[] values = new double[GaussRule.STAGES];
        Arrays.setAll(values, q -> cell.effectivePotential(q));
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
