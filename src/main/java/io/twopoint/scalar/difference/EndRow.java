package io.twopoint.scalar.difference;

import io.twopoint.core.Side;
import io.twopoint.expression.Program;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.RobinCondition;
import io.twopoint.scalar.Scheme;

/**
 * The balance over the half cell at one end, in the equation's units:
 *
 * <pre>
 * coupling (u_end - u_next) + slopeWeight σ + sum u_end = rhs,
 * </pre>
 *
 * where σ is the slope into the domain. A condition on u' turns it into the end's row; a known u gives σ from it. The
 * advection takes σ where the flow enters and the difference where it leaves, so both weights are always positive.
 *
 * @param singular whether the diffusion vanishes, or a coefficient is infinite, at the end itself
 */
record EndRow(double coupling, double slopeWeight, double sum, double rhs, boolean singular) {
    /** A coefficient that changes by this factor within half a cell is not described by its value at the end. */
    private static final double ABRUPT = 1e3;

    /** The two-point Gauss rule on the half cell, in fractions of the whole cell. */
    private static final double[] GAUSS = {(1 - 1 / Math.sqrt(3)) / 4, (1 + 1 / Math.sqrt(3)) / 4};

    static EndRow of(Assembly assembly, Side side) {
        LinearProblem problem = assembly.problem();
        Mesh mesh = assembly.mesh();
        int cell = side == Side.LEFT ? 0 : mesh.intervals() - 1;
        int inward = side.inward();
        double h = mesh.width(cell);
        double end = side.of(problem.domain());
        double inside = side.justInside(problem.domain());
        Faces face = new Faces(assembly, assembly.discretisation().upwinding(), 1);
        face.read(cell, 1);
        double[] flux = problem.fluxAt(side);
        double[] at = assembly.balance().at(inside);
        double[] middle = assembly.balance().at(end + inward * h / 2);
        boolean narrows = !(flux[0] * ABRUPT > face.a[0]);
        boolean singular = narrows || isAbrupt(at, middle, assembly.balance().at(end));
        if (singular) {
            at = narrows ? averaged(assembly.balance(), middle, end, inward * h) : middle;
        }

        double perFlux = 2 * at[0] / h;
        double b = inward * at[1];
        double coupling = perFlux * face.a[0] / h + Math.max(-b, 0) / h;
        double slopeWeight = perFlux * flux[0] + Math.max(b, 0);
        double z = b * h / (at[0] * face.a[0]);
        if (assembly.discretisation().scheme() == Scheme.ILIN && !singular && z != 0) {
            // Exact for constant data: with B the Bernoulli function, b (σ - B(z) Du) / (1 - B(z)) = f - c u.
            double shortfall =
                    Math.abs(z) < 1e-3 ? z / 2 - z * z / 12 + z * z * z * z / 720 : 1 - Upwinding.bernoulli(z);
            coupling = b * Upwinding.bernoulli(z) / shortfall / h;
            slopeWeight = b > 0 ? coupling * h * flux[0] / face.a[0] + b : b / shortfall * flux[0] / face.a[0];
        }
        return new EndRow(
                coupling + perFlux * inward * face.p[0] / 2,
                slopeWeight,
                at[2] + perFlux * inward * (flux[1] - face.p[0]),
                at[3]
                        + perFlux * inward * (face.q[0] - flux[2])
                        + assembly.pointSourceAt(side == Side.LEFT ? 0 : cell + 1),
                singular);
    }

    private static boolean isAbrupt(double[] inside, double[] middle, double[] atEnd) {
        boolean abrupt = !(inside[0] * ABRUPT > middle[0]);
        for (int k = 0; k < inside.length; k++) {
            abrupt |= !Double.isFinite(atEnd[k]) || !(Math.abs(inside[k]) <= ABRUPT * Math.abs(middle[k]));
        }
        return abrupt;
    }

    /** m and b at the face, with c/m and f/m averaged over a half cell whose cross-section closes at the end. */
    private static double[] averaged(Program balance, double[] middle, double end, double step) {
        double[] mean = {middle[0], middle[1], 0, 0};
        for (double fraction : GAUSS) {
            double[] at = balance.at(end + fraction * step);
            mean[2] += at[2] / at[0] * middle[0] / 2;
            mean[3] += at[3] / at[0] * middle[0] / 2;
        }
        return mean;
    }

    /** The coupling, the row sum and the right side of the end's row. */
    double[] closedBy(RobinCondition condition, Side side) {
        if (condition.isDirichlet()) {
            return new double[] {0, 1, condition.value()};
        }
        double weight = side.inward() * slopeWeight;
        return new double[] {coupling, sum + weight * condition.slopePerValue(), rhs - weight * condition.slope(0)};
    }

    /** u' at the end, from the two values nearest to it. */
    double slope(double uEnd, double uNext, Side side) {
        return side.inward() * (rhs - sum * uEnd - coupling * (uEnd - uNext)) / slopeWeight;
    }
}
