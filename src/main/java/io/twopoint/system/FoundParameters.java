package io.twopoint.system;

import io.twopoint.core.SolveFailure;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.system.collocation.CollocationMatrix;
import io.twopoint.system.collocation.MeasuredSolve;
import io.twopoint.system.mesh.Iterate;
import java.util.List;

/**
 * Checks that the solution determines each parameter in {@code solveFor}. An orbit that has shrunk to an equilibrium has
 * every period, and a solution that is zero goes with every eigenvalue. Newton's method converges to such a solution with
 * the parameter at rest, and its last Jacobian, taken a step earlier, is not yet singular.
 *
 * <p>So the parameter is displaced, and a simplified Newton step must bring it back. It does if its column of the Jacobian
 * is nearly the same at the solution as it was a step earlier, which is the Kantorovich condition in that direction.
 */
final class FoundParameters {
    /** The displacement is this many times the parameter's rounding error, and at least this fraction of its size. */
    private static final double ABOVE_ROUNDING = 100;

    private static final double MIN_DISPLACEMENT = 1e-9;

    /** The test is repeated with this many times the rounding error added, which changes a column that is only rounding. */
    private static final double NOISE_FACTOR = 16;

    private FoundParameters() {}

    static void check(CanonicalForm form, MeasuredSolve measured) {
        List<String> names = form.source().solveFor();
        if (names.isEmpty()) {
            return;
        }
        CollocationMatrix matrix = measured.solve().matrix();
        Iterate y = measured.solution();
        Iterate noisy = y.plus(NOISE_FACTOR, measured.solve().noise()).withFirstConstants(y.constants());
        for (int k = 0; k < names.size(); k++) {
            double size = Math.max(
                    ABOVE_ROUNDING * measured.estimate().rounding()[form.unknownCount() + k],
                    MIN_DISPLACEMENT * Math.abs(y.constants()[k]));
            double displacement = size > 0 ? size : MIN_DISPLACEMENT;
            if (!comesBack(matrix, y, k, displacement) || !comesBack(matrix, noisy, k, displacement)) {
                throw undetermined(form, names.get(k));
            }
        }
    }

    private static boolean comesBack(CollocationMatrix matrix, Iterate y, int k, double displacement) {
        double[] constants = y.constants().clone();
        constants[k] += displacement;
        Iterate displaced = y.withFirstConstants(constants);
        try {
            double back = matrix.correction(y).constants()[k]
                    - matrix.correction(displaced).constants()[k];
            return Math.abs(back - displacement) <= displacement / 2;
        } catch (SolveFailure notFinite) {
            return false;
        }
    }

    private static SolveFailure undetermined(CanonicalForm form, String name) {
        return new SolveFailure(
                SolveFailure.Code.NO_UNIQUE_SOLUTION,
                PeriodicOrbits.hasFreePeriod(form)
                        ? "The orbit shrank to an equilibrium, which is periodic with every period, so nothing determines "
                                + name + ". " + PeriodicOrbits.ADVICE
                        : "Newton's method reached a solution that holds for every value of " + name
                                + ", as one that is zero or constant can, so nothing determines " + name
                                + ". Replace a condition by one that this solution does not meet, such as a value or a slope that is not zero, or give a guess nearer to the solution that you want.");
    }
}
