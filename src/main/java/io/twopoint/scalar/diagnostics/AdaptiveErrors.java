package io.twopoint.scalar.diagnostics;

import io.twopoint.core.Budget;
import io.twopoint.core.Side;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Tolerances;
import io.twopoint.scalar.ScalarProblem;
import io.twopoint.scalar.collocation.Approximation;
import org.jspecify.annotations.Nullable;

/**
 * The errors to state for an adaptive solution's figures. The estimate by halving is a safe bound, but often thousands
 * of times the true error. That does no harm while it is below a millionth of the figure. Where it is not, the error is
 * measured against a more accurate solution.
 *
 * @param atPoints none unless the caller listed points
 */
record AdaptiveErrors(Estimates figures, @Nullable Double atPoints) {
    /** A bound within this fraction of its figure is stated as it is. */
    private static final double SHARP_ENOUGH = 1e-6;

    /** So is one within this fraction of the solution's scale. Less would cost second solves that rounding defeats. */
    private static final double NEGLIGIBLE = 1e-11;

    static AdaptiveErrors of(
            ScalarProblem problem,
            Approximation result,
            Estimates bounds,
            @Nullable ReportedValues points,
            ReferenceSolver finer,
            Budget budget) {
        Double atPoints = points == null ? null : points.areAllGiven(problem) ? 0.0 : result.error();
        AdaptiveErrors bounded = new AdaptiveErrors(bounds, atPoints);
        double tolerance =
                toleranceNeeded(bounds, result.size(), problem.domain().width());
        if (points != null && atPoints != null) {
            tolerance = Math.min(tolerance, toleranceNeeded(points.size(), atPoints, result.size()));
        }
        if (tolerance == 1 || result.isAtRoundingLevel()) {
            return bounded;
        }
        try {
            Approximation reference = finer.solve(Math.max(Tolerances.TIGHTEST, tolerance));
            return new AdaptiveErrors(
                    bounds.sharpenedBy(Estimates.of(problem, reference)),
                    points == null || atPoints == null
                            ? null
                            : Math.min(
                                    atPoints,
                                    points.errorAgainst(reference.function(), reference.error(), problem, budget)));
        } catch (SolveFailure noReference) {
            return bounded;
        }
    }

    private static double toleranceNeeded(Estimates bounds, double size, double length) {
        Figures values = bounds.values();
        Figures errors = bounds.errors();
        double tolerance = Math.min(
                Math.min(
                        toleranceNeeded(values.min(), errors.min(), size),
                        toleranceNeeded(values.max(), errors.max(), size)),
                toleranceNeeded(values.integral(), errors.integral(), size * length));
        for (Side side : Side.values()) {
            Double slope = values.slope(side);
            Double error = errors.slope(side);
            if (slope != null && error != null) {
                // A slope is refined to a hundred times the tolerance.
                double needed = toleranceNeeded(slope, error, size / length);
                tolerance = Math.min(tolerance, needed == 1 ? 1 : needed / 100);
            }
        }
        return tolerance;
    }

    /** The tolerance of a reference that would make this bound sharp enough; 1 if it is so already. */
    private static double toleranceNeeded(double figure, double bound, double scale) {
        // A figure that is 0 to six digits has no size of its own, and is judged by the solution's scale.
        double size = Math.abs(figure) <= SHARP_ENOUGH * scale ? scale : Math.abs(figure);
        boolean sharp = bound <= Math.max(SHARP_ENOUGH * size, NEGLIGIBLE * scale);
        return sharp ? 1 : Math.max(SHARP_ENOUGH * Math.min(1, Math.abs(figure) / scale), NEGLIGIBLE) / 10;
    }
}
