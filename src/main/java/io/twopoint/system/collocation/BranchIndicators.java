package io.twopoint.system.collocation;

import static io.twopoint.polynomial.GaussRule.TERMS;

import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.ScaledNorm;
import io.twopoint.system.mesh.Tails;

/**
 * The error indicators of a point on a curve of solutions. Its mesh must also resolve the tangent, and the modes that may
 * become singular. The solution alone does not show those: u = 0 needs no mesh at all.
 */
public final class BranchIndicators {
    /** The tangent and the modes may be this many times less accurate than the solution. */
    private static final double TANGENT_SLACK = 300;

    private static final double MODE_SLACK = 1e4;

    /** Below this fraction of its scale an unknown is passing through zero, and what is left of it may be rounding. */
    private static final double VANISHED = 1e-6;

    private BranchIndicators() {}

    /** For each cell of a bordered solve. */
    public static double[] of(MeshSolve solve, ScaledNorm norm) {
        Iterate y = solve.solution();
        Iterate tangent = solve.matrix().tangent();
        Iterate modes = solve.matrix().response();
        double[] errors = new double[y.cells()];
        for (int j = 0; j < norm.functions(); j++) {
            int v = y.variables().of(j, 0);
            if (norm.counts(j)) {
                double scale = norm.scales()[j];
                raise(errors, y.series(v), solve.noiseLevels()[v], Math.min(scale, y.size(v) + VANISHED * scale));
                raise(errors, tangent.series(v), 0, TANGENT_SLACK * Math.max(scale, tangent.size(v)));
            }
            raise(errors, modes.series(v), 0, MODE_SLACK * modes.size(v));
        }
        return errors;
    }

    private static void raise(double[] errors, double[] series, double noise, double scale) {
        for (int cell = 0; cell < errors.length; cell++) {
            double error = Tails.error(series, TERMS * cell, noise);
            errors[cell] = error > errors[cell] * scale ? error / scale : errors[cell];
        }
    }
}
