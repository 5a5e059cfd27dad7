package io.twopoint.scalar.difference;

import io.twopoint.core.Budget;
import io.twopoint.expression.Curve;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Program;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.ScalarProblem;
import io.twopoint.scalar.Scheme;
import io.twopoint.scalar.TrialFunction;
import java.util.function.IntToDoubleFunction;

/** Nodal values and end slopes as a state to linearise about, with each derivative taken as the scheme takes it. */
public record MeshState(DifferenceScheme discretisation, double[] u, double leftSlope, double rightSlope) {
    /** The function's values at the nodes. */
    public static MeshState sampling(Expr function, DifferenceScheme discretisation, Budget budget) {
        Mesh mesh = discretisation.mesh();
        double[] u = Program.of(function).map(mesh, budget);
        Differences differences = new Differences(mesh, u);
        return new MeshState(discretisation, u, differences.secant(0), differences.secant(mesh.intervals() - 1));
    }

    /** With central slopes. */
    public TrialFunction plain() {
        return withSlopes(new Differences(discretisation.mesh(), u)::centralSlope);
    }

    /**
     * With the slope that an upwinded scheme multiplies b by, D0 less (κ - 1) a/b D+D-. Taking the nonlinear terms at
     * that slope makes the linearisation the scheme's own Jacobian.
     */
    public TrialFunction upwinded(ScalarProblem problem, Budget budget) {
        if (discretisation.scheme() == Scheme.CENTRAL) {
            return plain();
        }
        LinearProblem central = problem.linearise(plain());
        if (central.balance().b().is(0)) {
            return plain();
        }
        Mesh mesh = discretisation.mesh();
        Differences differences = new Differences(mesh, u);
        Upwinding upwinding = discretisation.upwinding();
        Expr velocity = central.balance().b().over(central.diffusion());
        double[] slopes = Program.of(velocity).map(mesh, budget);
        for (int i = 1; i < mesh.intervals(); i++) {
            double v = slopes[i];
            double peclet = Math.abs(v) * mesh.width(v > 0 ? i : i - 1) / 2;
            double lean = peclet > 0 && Double.isFinite(peclet) ? upwinding.excess(peclet) / v : 0;
            slopes[i] = differences.centralSlope(i) - lean * differences.curvature(i);
        }
        return withSlopes(i -> slopes[i]);
    }

    private TrialFunction withSlopes(IntToDoubleFunction atInnerNode) {
        Mesh mesh = discretisation.mesh();
        int n = mesh.intervals();
        Differences differences = new Differences(mesh, u);
        return new TrialFunction(
                along(MeshCurve.through(mesh, i -> u[i])),
                along(MeshCurve.through(
                        mesh, i -> i == 0 ? leftSlope : i == n ? rightSlope : atInnerNode.applyAsDouble(i))),
                along(MeshCurve.through(mesh, i -> differences.curvature(Math.max(1, Math.min(n - 1, i))))),
                along(MeshCurve.stepped(mesh, differences::secant, leftSlope, rightSlope)));
    }

    private static Expr along(Curve curve) {
        return Expr.call(curve, Expr.X);
    }
}
