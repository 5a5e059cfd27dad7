package io.twopoint.scalar.diagnostics;

import io.twopoint.core.Budget;
import io.twopoint.core.Column;
import io.twopoint.linear.tridiagonal.TridiagonalRows;
import io.twopoint.scalar.difference.Assembly;
import io.twopoint.scalar.difference.DifferenceScheme;
import io.twopoint.scalar.difference.Mesh;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The truncation error τ_i = (L_h u)(x_i) - f_i: each row of the scheme applied to the true solution. On a fine mesh
 * that difference drowns in the rounding of u. The leading {@link TaylorTerm} then takes its place, kept within the
 * range that the noisy figure allows. Not thread-safe.
 */
final class TruncationError implements Probes.Quantity {
    /** The direct figure is used as it is when it stands this far above its noise. */
    private static final double CLEAR = 1e3;

    private final Assembly assembly;
    private final TridiagonalRows.Reader rows;
    private final Samples truth;
    private final double size;
    private final Supplier<TaylorTerm> makeTaylor;
    private final double[] tau;
    private @Nullable TaylorTerm taylor;

    /** @param size max |u| */
    TruncationError(Assembly assembly, Truth source, double size, Budget budget) {
        int capacity = Math.min(TridiagonalRows.BLOCK, assembly.size());
        this.assembly = assembly;
        this.rows = assembly.reader();
        this.truth =
                new Samples(source.name(), source.function(), assembly.problem().domain(), capacity + 2, budget);
        this.size = size;
        this.makeTaylor =
                () -> new TaylorTerm(source.smoothProblem(), source.function(), assembly.discretisation(), capacity);
        this.tau = new double[capacity];
    }

    /** 2 on an even mesh if κ = 1 + O(Pe²), else 1. */
    static int order(DifferenceScheme discretisation) {

        return discretisation.mesh().isEven() && discretisation.upwinding().isSecondOrder() ? 2 : 1;
    }

    @Override
    public double[] read(int from, int count) {
        Mesh mesh = assembly.mesh();
        int first = Math.max(from - 1, 0);
        int last = Math.min(from + count, mesh.intervals());
        double[] u = truth.read(mesh, first, last + 1 - first);
        TridiagonalRows.Block block = rows.read(from, count);
        double nodeError = Math.ulp(assembly.problem().domain().magnitude());
        TaylorTerm smooth = null;
        for (int k = 0; k < count; k++) {
            int i = from + k;
            double here = u[i - first];
            double fall = here - u[Math.max(i - 1, 0) - first];
            double rise = here - u[Math.min(i + 1, last) - first];
            double direct = block.left()[k] * fall + block.right()[k] * rise + block.sum()[k] * here - block.rhs()[k];
            // A value is off by a few ulps of the largest, and on a uniform mesh by the rounding of its node too.
            double valueError = 8 * Math.ulp(size)
                    + (mesh instanceof Mesh.Uniform
                            ? (Math.abs(fall) + Math.abs(rise)) / mesh.width(0) * nodeError
                            : 0);
            double noise = 2 * (Math.abs(block.left()[k]) + Math.abs(block.right()[k])) * valueError;
            if (i < assembly.firstUnknown() || i > assembly.lastUnknown()) {
                tau[k] = 0;
            } else if (Math.abs(direct) > CLEAR * noise) {
                tau[k] = Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, direct));
            } else {
                smooth = smooth == null ? taylorFor(from, count) : smooth;
                double term = smooth.at(i, k);
                double kept = Math.max(direct - noise, Math.min(direct + noise, Double.isFinite(term) ? term : 0));
                tau[k] = Double.isFinite(kept) ? kept : 0;
            }
        }
        return tau;
    }

    private TaylorTerm taylorFor(int from, int count) {
        if (taylor == null) {
            taylor = makeTaylor.get();
        }
        taylor.read(from, count);
        return taylor;
    }

    /** τ at these points, linear between nodes. */
    double[] at(Column points) {
        Mesh mesh = assembly.mesh();
        double[] values = new double[points.size()];
        if (points.equals(mesh)) {
            for (int from = 0; from < values.length; from += TridiagonalRows.BLOCK) {
                int count = Math.min(TridiagonalRows.BLOCK, values.length - from);
                System.arraycopy(read(from, count), 0, values, from, count);
            }
            return values;
        }
        points.read(0, values.length, values);
        for (int k = 0; k < values.length; k++) {
            int cell = mesh.cellOf(values[k], 0);
            double fraction = (values[k] - mesh.node(cell)) / (mesh.node(cell + 1) - mesh.node(cell));
            double[] pair = read(cell, 2);
            values[k] = pair[0] * (1 - fraction) + pair[1] * fraction;
        }
        return values;
    }
}
