package io.twopoint.scalar.difference;

import io.twopoint.core.Side;
import io.twopoint.expression.Expr;
import io.twopoint.linear.tridiagonal.Inertia;
import io.twopoint.linear.tridiagonal.SignPattern;
import io.twopoint.scalar.EndSlope;
import io.twopoint.scalar.RobinCondition;
import org.jspecify.annotations.Nullable;

/**
 * The nodal values that solve an {@link Assembly}.
 *
 * @param general what the general solver learnt; none if the matrix was of the plain, nonnegative kind
 * @param response none unless it was asked for, and the matrix was of the plain kind
 */
public record MeshSolution(
        Assembly assembly,
        double[] u,
        @Nullable General general,
        @Nullable Response response) {
    /**
     * Facts about a matrix with entries of either sign.
     *
     * @param inverseNorm the maximum norm of the inverse
     * @param conditionNumber how many times as fast as the row sums u can change
     * @param rounding a bound on what rounding the data does to u, relative to max |u|
     */
    public record General(
            SignPattern signs,
            boolean mMatrix,
            boolean pivoted,
            double inverseNorm,
            double conditionNumber,
            double rounding) {}

    /** The broken line through the values. */
    public Expr function() {
        double[] values = u;
        return Expr.call(MeshCurve.through(assembly.mesh(), i -> values[i]), Expr.X);
    }

    /** The number of negative eigenvalues of the matrix. */
    public int morseIndex() {
        return general == null || general.mMatrix() ? 0 : Inertia.negativeEigenvalues(assembly);
    }

    /** u' at an end: from its condition, or else from the half-cell balance. */
    public double slopeAt(Side side) {
        int end = side == Side.LEFT ? 0 : u.length - 1;
        int next = end + side.inward();
        RobinCondition condition = assembly.problem().condition(side);
        if (!condition.isDirichlet()) {
            return condition.slope(u[end]);
        }
        EndRow row = assembly.end(side);
        double slope = row.slope(u[end], u[next], side);
        return row.singular() || !Double.isFinite(slope) ? measuredSlope(side).value() : slope;
    }

    /**
     * u' at an end from the values alone. It is the slope of the parabola through three nodes, or 0 if that has not the
     * sign of the first chord, as in monotone interpolation. Its distance from the chord's slope serves as its error.
     */
    public EndSlope measuredSlope(Side side) {
        Differences differences = new Differences(assembly.mesh(), u);
        double chord = differences.secant(side == Side.LEFT ? 0 : u.length - 2);
        double slope = differences.oneSidedSlope(side);
        return new EndSlope(Math.signum(slope) == Math.signum(chord) ? slope : 0, 2 * Math.abs(slope - chord));
    }

    /** Whether the diffusion vanishes, or a coefficient is infinite, at an end. */
    public boolean isSingularAt(Side side) {
        return assembly.end(side).singular()
                || assembly.problem().singularEnd(side).isPresent();
    }
}
