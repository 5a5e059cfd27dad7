package io.twopoint.solver;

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

/** The derivative and the matrix of a fixed-mesh solve, as they are reported. */
final class MeshOutput {
    private MeshOutput() {}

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
