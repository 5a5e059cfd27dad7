package io.twopoint.scalar.diagnostics;

import io.twopoint.core.BothCores;
import io.twopoint.core.Budget;
import io.twopoint.core.Side;
import io.twopoint.linear.tridiagonal.TridiagonalRows;
import io.twopoint.scalar.EndAnalysis;
import io.twopoint.scalar.EndSlope;
import io.twopoint.scalar.ScalarFailures;
import io.twopoint.scalar.ScalarProblem;
import io.twopoint.scalar.difference.Mesh;
import io.twopoint.scalar.difference.MeshSolution;
import org.jspecify.annotations.Nullable;

/** The figures of a solution on a fixed mesh: its extremes over the nodes, its trapezoidal integral and its end slopes. */
public final class MeshFigures {
    private MeshFigures() {}

    /** The extremes and the trapezoidal integral over some cells. */
    private record Totals(double min, double max, double integral) {
        static Totals of(Mesh mesh, double[] u, int first, int end) {
            boolean uniform = mesh instanceof Mesh.Uniform;
            double min = u[first];
            double max = u[first];
            double integral = 0;
            for (int from = first;
                    from < end;
                    from += TridiagonalRows.BLOCK) { // summing by blocks keeps rounding small
                double twice = 0;
                for (int i = from, stop = Math.min(end, from + TridiagonalRows.BLOCK); i < stop; i++) {
                    double value = u[i + 1];
                    if (value < min) {
                        min = value;
                    } else if (value > max) {
                        max = value;
                    }
                    twice += uniform ? u[i] + value : (u[i] + value) * mesh.width(i);
                }
                integral += twice / 2 * (uniform ? mesh.width(0) : 1);
            }
            return new Totals(min, max, integral);
        }
    }

    public static Figures of(ScalarProblem problem, MeshSolution solution, Budget budget) {
        Mesh mesh = solution.assembly().mesh();
        int n = mesh.intervals();
        Totals[] halves = new Totals[2];
        BothCores.run(
                n >= 4 * BothCores.WORTHWHILE && budget.hasSpareCore(),
                () -> halves[0] = Totals.of(mesh, solution.u(), 0, n / 2),
                () -> halves[1] = Totals.of(mesh, solution.u(), n / 2, n));
        double min = Math.min(halves[0].min, halves[1].min);
        double max = Math.max(halves[0].max, halves[1].max);
        double integral = halves[0].integral + halves[1].integral;
        if (!Double.isFinite(max - min) || !Double.isFinite(integral)) {
            throw ScalarFailures.overflow();
        }
        return new Figures(
                min, max, integral, slope(problem, solution, Side.LEFT), slope(problem, solution, Side.RIGHT));
    }

    private static @Nullable Double slope(ScalarProblem problem, MeshSolution solution, Side side) {
        Mesh mesh = solution.assembly().mesh();
        EndAnalysis ends = new EndAnalysis(problem, solution.assembly().problem());
        double slope = solution.slopeAt(side);
        if (solution.isSingularAt(side)) {
            if (ends.hasUnboundedSlope(
                    side, solution.function(), mesh.width(side == Side.LEFT ? 0 : mesh.intervals() - 1))) {
                return null;
            }
            double value = solution.u()[side == Side.LEFT ? 0 : mesh.intervals()];
            double doubt = solution.measuredSlope(side).error();
            slope = ends.seriesSlope(side, value)
                    .filter(series -> series.error() <= doubt)
                    .map(EndSlope::value)
                    .orElse(slope);
        }
        return Double.isFinite(slope) ? slope + 0.0 : null;
    }
}
