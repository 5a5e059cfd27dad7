package io.twopoint.scalar.diagnostics;

import io.twopoint.linear.tridiagonal.TridiagonalRows;
import io.twopoint.scalar.difference.Assembly;
import io.twopoint.scalar.difference.Differences;
import io.twopoint.scalar.difference.Mesh;
import io.twopoint.scalar.difference.MeshSolution;
import java.util.OptionalDouble;

/**
 * Finds wiggles that come from the scheme. A row can cause them only if its own solutions change sign from node to
 * node: with a negative coupling, or with fewer than about three nodes to a wave. They are there if, along such rows, u
 * bends one way and the other in turn, by a visible amount.
 */
final class Oscillation {
    /** The least bend that counts, as a fraction of the range of u. */
    private static final double VISIBLE = 1e-3;

    private Oscillation() {}

    /** Where the wiggles are largest. */
    static OptionalDouble find(MeshSolution solution, double range) {
        if (solution.general() == null) {
            return OptionalDouble.empty();
        }
        Assembly assembly = solution.assembly();
        Mesh mesh = assembly.mesh();
        Differences differences = new Differences(mesh, solution.u());
        TridiagonalRows.Reader reader = assembly.reader();
        double largest = VISIBLE * range;
        OptionalDouble place = OptionalDouble.empty();
        for (int from = 1; from < mesh.intervals(); from += TridiagonalRows.BLOCK) {
            int count = Math.min(TridiagonalRows.BLOCK, mesh.intervals() - from);
            TridiagonalRows.Block block = reader.read(from, count);
            for (int k = 0; k < count; k++) {
                if (alternates(block.left()[k], block.right()[k], block.sum()[k])) {
                    double wiggle = wiggle(differences, from + k);
                    if (wiggle > largest) {
                        largest = wiggle;
                        place = OptionalDouble.of(mesh.node(from + k));
                    }
                }
            }
        }
        return place;
    }

    private static boolean alternates(double left, double right, double sum) {
        return left < 0 || right < 0 || left + right + sum < -Math.sqrt(left) * Math.sqrt(right);
    }

    /** The bend at a node, if every neighbour that has a bend has it the other way. */
    private static double wiggle(Differences differences, int i) {
        Mesh mesh = differences.mesh();
        int n = mesh.intervals();
        double here = differences.curvature(i);
        boolean before = i > 1 && here * differences.curvature(i - 1) < 0;
        boolean after = i < n - 1 && here * differences.curvature(i + 1) < 0;
        boolean zigzag = n > 3 ? before && after : before || after;
        return zigzag ? Math.abs(here) * mesh.width(i - 1) * mesh.width(i) : 0;
    }
}
