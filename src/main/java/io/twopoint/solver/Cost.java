package io.twopoint.solver;

import io.twopoint.expression.Expr;
import io.twopoint.expression.Trees;
import io.twopoint.linear.tridiagonal.TridiagonalRows;
import io.twopoint.scalar.MeshSpec;
import io.twopoint.scalar.difference.Meshes;
import java.util.ArrayList;
import java.util.List;

/**
 * The heap that a task needs, as far as that is known beforehand. What only shows on the way, such as pivoting or an
 * adaptive mesh, is announced to the budget then.
 */
public final class Cost {
    /** Programs, small arrays and the first cells of an adaptive mesh. */
    private static final long BASE = 200_000;

    /** Each node of an expression may take a block on each of two threads. */
    private static final long PER_TERM = 2L * Double.BYTES * TridiagonalRows.BLOCK;

    /** The elimination's two arrays, of which one becomes u. */
    private static final int ELIMINATION = 2 * Double.BYTES;

    /** Newton's method holds its iterate, its target, a trial, two sets of slopes and the guess. */
    private static final int NEWTON = 6 * Double.BYTES;

    private Cost() {}

    /** The peak, in bytes. */
    public static long bytes(Task task) {
        MeshSpec mesh = task.method().mesh();
        int perNode = ELIMINATION + (task.output().diagnostics() ? Double.BYTES : 0);
        return held(task) + (mesh == null ? BASE : perNode * (mesh.intervals() + 1L));
    }

    /** What is held beside the linear solver's own arrays. */
    static long held(Task task) {
        Output output = task.output();
        Expr exact = output.exact();
        List<Expr> expressions = new ArrayList<>(output.outputs().values());
        task.problem().equations().forEach(equation -> expressions.add(equation.residual()));
        expressions.add(exact == null ? Expr.ZERO : exact);
        long bytes = BASE + PER_TERM * Trees.nodes(expressions).size();
        MeshSpec mesh = task.method().mesh();
        long nodes = mesh == null ? 0 : mesh.intervals() + 1L;
        double[] at = output.at();
        bytes += at == null ? 0 : (long) Double.BYTES * at.length;
        for (Output.Extra extra : output.include()) {
            bytes += Double.BYTES * (extra == Output.Extra.MATRIX ? 4 * nodes : at == null ? nodes : at.length);
        }
        if (mesh != null) {
            bytes += nodes
                    * ((Meshes.isLayerAdapted(mesh) ? Double.BYTES : 0)
                            + (task.problem().isLinear() ? 0 : NEWTON));
        }
        return bytes;
    }
}
