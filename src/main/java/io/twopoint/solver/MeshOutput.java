package io.twopoint.solver;

import io.twopoint.core.BothCores;
import io.twopoint.core.Budget;
import io.twopoint.core.Column;
import io.twopoint.core.Side;
import io.twopoint.expression.Expr;
import io.twopoint.linear.tridiagonal.TridiagonalRows;
import io.twopoint.scalar.ScalarFailures;
import io.twopoint.scalar.difference.Assembly;
import io.twopoint.scalar.difference.Differences;
import io.twopoint.scalar.difference.Mesh;
import io.twopoint.scalar.difference.MeshCurve;
import io.twopoint.scalar.difference.MeshSolution;
import org.jspecify.annotations.Nullable;

/** What is reported of a fixed-mesh solve beside its values. */
final class MeshOutput {
    private MeshOutput() {}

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

    static Solution.Summary summary(MeshSolution solution, Budget budget) {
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
        return new Solution.Summary(min, max, integral, slope(solution, Side.LEFT), slope(solution, Side.RIGHT));
    }

    private static @Nullable Double slope(MeshSolution solution, Side side) {
        double slope = solution.slopeAt(side);
        return Double.isFinite(slope) ? slope + 0.0 : null;
    }

    static Expr derivative(MeshSolution solution) {
        Mesh mesh = solution.assembly().mesh();
        Differences differences = new Differences(mesh, solution.u());
        return Expr.call(
                MeshCurve.through(
                        mesh,
                        i -> i == 0
                                ? solution.slopeAt(Side.LEFT)
                                : i == mesh.intervals() ? solution.slopeAt(Side.RIGHT) : differences.slope(i)),
                Expr.X);
    }

    static Solution.Matrix matrix(Assembly assembly) {
        int first = assembly.firstUnknown();
        int size = assembly.lastUnknown() + 1 - first;
        double[] lower = new double[size - 1];
        double[] diagonal = new double[size];
        double[] upper = new double[size - 1];
        double[] rhs = new double[size];
        TridiagonalRows.Reader reader = assembly.reader();
        for (int from = 0; from < size; from += TridiagonalRows.BLOCK) {
            int count = Math.min(TridiagonalRows.BLOCK, size - from);
            TridiagonalRows.Block block = reader.read(first + from, count);
            for (int k = 0; k < count; k++) {
                int i = from + k;
                diagonal[i] = block.left()[k] + block.right()[k] + block.sum()[k];
                rhs[i] = block.rhs()[k];
                if (i > 0) {
                    lower[i - 1] = 0 - block.left()[k];
                } else if (assembly.problem().left().isDirichlet()) {
                    rhs[i] += block.left()[k] * assembly.problem().left().value();
                }
                if (i < size - 1) {
                    upper[i] = 0 - block.right()[k];
                } else if (assembly.problem().right().isDirichlet()) {
                    rhs[i] += block.right()[k] * assembly.problem().right().value();
                }
                if (!Double.isFinite(rhs[i] + diagonal[i])) {
                    throw ScalarFailures.overflow();
                }
            }
        }
        return new Solution.Matrix(Column.of(lower), Column.of(diagonal), Column.of(upper), Column.of(rhs));
    }
}
