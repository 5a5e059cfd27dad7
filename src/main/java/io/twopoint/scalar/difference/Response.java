package io.twopoint.scalar.difference;

/**
 * The two factors of the a priori bound max |u| ≤ ‖A⁻¹‖ max |f|, for zero boundary values.
 *
 * @param inverseNorm the maximum norm of the inverse; infinite if that overflows
 * @param largestSource max |f| over the rows that are not a given value
 */
public record Response(double inverseNorm, double largestSource) {
    /** Keeps the norm of a general inverse an upper bound, despite the rounding in finding it. */
    private static final double UPWARD = 1 + 1e-7;

    /** Passes over the rows again, unless the solve found it on the way. */
    public static Response of(MeshSolution solution) {
        Assembly assembly = solution.assembly();
        MeshSolution.General general = solution.general();
        if (general != null) {
            return new Response(
                    general.inverseNorm() * (general.mMatrix() ? 1 : UPWARD + general.rounding()),
                    new UnitSource(assembly).readAll().largestReplaced());
        }
        Response found = solution.response();
        return found != null ? found : of(DifferenceSolver.solveWithResponse(assembly));
    }
}
