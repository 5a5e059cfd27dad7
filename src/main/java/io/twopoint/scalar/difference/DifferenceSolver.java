package io.twopoint.scalar.difference;

import io.twopoint.core.Side;
import io.twopoint.core.SolveFailure;
import io.twopoint.linear.tridiagonal.Inverse;
import io.twopoint.linear.tridiagonal.PivotedElimination;
import io.twopoint.linear.tridiagonal.SignPattern;
import io.twopoint.linear.tridiagonal.TridiagonalRows;
import io.twopoint.linear.tridiagonal.TwoSidedElimination;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.ScalarFailures;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Solves the difference equations. If no coupling or row sum is negative, as in a diagonally dominant M-matrix, it uses
 * the subtraction-free {@link TwoSidedElimination}. Otherwise it pivots, and checks the condition number.
 */
public final class DifferenceSolver {
    /** The most that the general path holds for each node: u, three arrays of the inverse, and three to apply it. */
    private static final int GENERAL_BYTES_PER_NODE = 56;

    /** A matrix is singular if one ulp in its data can change the solution by this fraction of itself. */
    private static final double SINGULAR = 2e-3;

    private DifferenceSolver() {}

    public static MeshSolution solve(Assembly assembly) {
        return solve(assembly, null);
    }

    /** The same u to the bit. The fast kernel finds the {@link Response} in the same pass, with one more array. */
    public static MeshSolution solveWithResponse(Assembly assembly) {
        return solve(assembly, new UnitSource(assembly));
    }

    private static MeshSolution solve(Assembly assembly, @Nullable UnitSource unit) {
        Optional<TwoSidedElimination.Solved> plain = TwoSidedElimination.solve(
                assembly.dithered(), unit, assembly.budget().hasSpareCore());
        MeshSolution solution;
        if (plain.isPresent()) {
            // The inverse is nonnegative, so its norm is the largest response to f = 1.
            Response response = unit == null ? null : new Response(plain.get().secondPeak(), unit.largestReplaced());
            solution = new MeshSolution(assembly, plain.get().u(), null, response);
        } else {
            requireFiniteRows(assembly);
            assembly.budget().reserve((long) GENERAL_BYTES_PER_NODE * assembly.size());
            solution = solveGeneral(assembly);
        }
        for (Side side : Side.values()) {
            if (assembly.problem().condition(side).isDirichlet()) { // to the last bit
                solution.u()[side == Side.LEFT ? 0 : assembly.size() - 1] =
                        assembly.problem().condition(side).value();
            }
        }
        return solution;
    }

    private static MeshSolution solveGeneral(Assembly assembly) {
        PivotedElimination solved = PivotedElimination.solveAndRefine(assembly.dithered());
        double[] u = solved.u();
        SignPattern signs = SignPattern.of(assembly, assembly.firstUnknown(), assembly.lastUnknown());
        Inverse inverse = Inverse.of(assembly);

        double[] weights = new double[u.length];
        Arrays.fill(weights, assembly.firstUnknown(), assembly.lastUnknown() + 1, 1);
        double norm = inverse.worstEffect(weights);
        termSizes(assembly, (block, k, i) -> Math.abs(block.sum()[k]), weights);
        double conditionNumber = inverse.conditionNumber(weights);
        if (!(Math.ulp(1.0) * conditionNumber < SINGULAR)) {
            throw singular(assembly, signs); // by the matrix alone, so that u = 0 hides nothing
        }
        double largest = Arrays.stream(u).map(Math::abs).max().orElseThrow();
        if (!Double.isFinite(largest)) {
            throw norm < Double.POSITIVE_INFINITY && signs.zMatrix()
                    ? ScalarFailures.overflow()
                    : singular(assembly, signs);
        }
        termSizes(assembly, (block, k, i) -> allTerms(block, k, u, i), weights);
        double rounding = largest == 0 ? 0 : Math.ulp(1.0) * (inverse.worstEffect(weights) / largest);
        if (!(rounding < 1)) {
            throw singular(assembly, signs);
        }
        boolean mMatrix = signs.zMatrix() && inverse.hasPositivePivots();
        return new MeshSolution(
                assembly,
                u,
                new MeshSolution.General(signs, mMatrix, solved.pivoted(), norm, conditionNumber, rounding),
                null);
    }

    /** A size for row i, which is row k of its block. */
    private interface Size {
        double of(TridiagonalRows.Block block, int k, int i);
    }

    private static void termSizes(Assembly assembly, Size size, double[] sizes) {
        TridiagonalRows.Reader reader = assembly.reader();
        for (int from = 0; from < sizes.length; from += TridiagonalRows.BLOCK) {
            int count = Math.min(TridiagonalRows.BLOCK, sizes.length - from);
            TridiagonalRows.Block block = reader.read(from, count);
            for (int k = 0; k < count; k++) {
                sizes[from + k] = size.of(block, k, from + k);
            }
        }
    }

    private static double allTerms(TridiagonalRows.Block block, int k, double[] u, int i) {
        return Math.abs(block.left()[k] * (u[i] - u[Math.max(i - 1, 0)]))
                + Math.abs(block.right()[k] * (u[i] - u[Math.min(i + 1, u.length - 1)]))
                + Math.abs(block.sum()[k] * u[i])
                + Math.abs(block.rhs()[k]);
    }

    private static SolveFailure singular(Assembly assembly, SignPattern signs) {
        LinearProblem problem = assembly.problem();
        boolean schemesFault = !signs.zMatrix()
                && !signs.negativeSum()
                && (problem.left().alpha() != 0 || problem.right().alpha() != 0);
        String remedy = schemesFault
                ? "The advection is too strong for this scheme on this mesh. Use ilin or upwind, raise n, or leave n out."
                : ScalarFailures.singular(problem, signs.negativeSum()).getMessage()
                        + (signs.negativeSum() ? " If only this mesh is at resonance, another n will solve." : "");
        return new SolveFailure(
                SolveFailure.Code.NO_UNIQUE_SOLUTION,
                "The matrix at n = " + assembly.mesh().intervals() + " is singular. " + remedy);
    }

    private static void requireFiniteRows(Assembly assembly) {
        TridiagonalRows.Reader reader = assembly.reader();
        for (int from = 0; from < assembly.size(); from += TridiagonalRows.BLOCK) {
            int count = Math.min(TridiagonalRows.BLOCK, assembly.size() - from);
            TridiagonalRows.Block block = reader.read(from, count);
            for (int k = 0; k < count; k++) {
                if (!Double.isFinite(block.left()[k] + block.right()[k] + block.sum()[k] + block.rhs()[k])) {
                    throw badRow(assembly, from + k);
                }
            }
        }
    }

    /** Looks at the node, then at the midpoints beside it, which the flux and the end rows use. */
    private static SolveFailure badRow(Assembly assembly, int node) {
        Mesh mesh = assembly.mesh();
        double x = mesh.node(node);
        double before = (x + mesh.node(Math.max(node - 1, 0))) / 2;
        double after = (x + mesh.node(Math.min(node + 1, mesh.intervals()))) / 2;
        double[] places = node == 0
                ? new double[] {after, (3 * x + after) / 4, x}
                : node == mesh.intervals()
                        ? new double[] {before, (3 * x + before) / 4, x}
                        : new double[] {x, before, after};
        return ScalarFailures.badCoefficient(assembly.problem(), places);
    }
}
