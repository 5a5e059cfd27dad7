package io.twopoint.scalar.collocation;

import io.twopoint.adaptive.HalvingRule;
import io.twopoint.core.Interval;
import io.twopoint.core.Resolution;
import io.twopoint.core.Side;
import io.twopoint.scalar.EndSlope;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.RobinCondition;
import java.util.Arrays;
import java.util.Optional;

/**
 * The slope of a collocation solution at an end, with its error. As for u itself, that is the change on halving the
 * cells, raised where the end cell converges slowly, plus the effect of rounding and of stopping Newton's method.
 */
final class SlopeEstimate {
    /** The end cell's rate of convergence counts if its own indicator explains at least this fraction of the change. */
    private static final double EXPLAINED = 1e-3;

    /** Slopes are extrapolated from this many times the floating-point resolution: closer in, rounding spoils them. */
    private static final double TRUSTED_DISTANCE = 0x1p14;

    /** The step of Richardson's extrapolation as a fraction of the length. It balances rounding against the third derivative. */
    private static final double SMOOTH_DISTANCE = 0x1p-12;

    /** Two successive ratios that differ by less than this fraction show a power law. */
    private static final double SAME_RATIO = 0.01;

    /** The relative error of a polynomial's slope on a mesh that is graded toward a singularity. */
    private static final double POLYNOMIAL_SLOPE = 1e-8;

    private SlopeEstimate() {}

    /** Nothing if halving does not reduce the error, as at a cusp. */
    static Optional<EndSlope> of(Approximation result, Side side) {
        Collocated fine = result.solution();
        Collocated coarse = result.coarse();
        RobinCondition condition = fine.problem().condition(side);
        double slope = fine.slopeAt(side);
        if (!Double.isFinite(slope) || fine.cells().get(fine.endCell(side)).isPowerLaw()) {
            return Optional.empty();
        } else if (!condition.isDirichlet()) {
            double perValue = Math.abs(condition.slopePerValue());
            double error = perValue == 0 ? 0 : perValue * result.error() + 4 * Math.ulp(condition.slope(0));
            return Optional.of(new EndSlope(slope + 0.0, error));
        }
        double change = Math.abs(slope - coarse.slopeAt(side));
        double floor = floor(result, side, slope);
        double before = ErrorIndicators.ofSlope(coarse, coarse.endCell(side));
        double after = ErrorIndicators.ofSlope(fine, fine.endCell(side));
        double ratio = change > floor && before > EXPLAINED * change ? after / before : 0;
        double error =
                change * HalvingRule.factor(Math.max(ratio, result.errors().ratio())) + floor;
        Optional<EndSlope> smooth = fromInside(result, side).filter(inside -> !(inside.error() > error));
        if (smooth.isPresent()) {
            return smooth;
        } else if (HalvingEstimate.isThin(fine.cells().get(fine.endCell(side)), fine)) {
            return extrapolated(result, side, new EndSlope(slope + 0.0, error), floor);
        }
        return ratio < HalvingRule.MAX_RATIO && Double.isFinite(error)
                ? Optional.of(new EndSlope(slope + 0.0, error))
                : Optional.empty();
    }

    /**
     * Where the equation fixes the value at an end, the rounding of that value spoils the slope in a thin cell. With the
     * exponent 1, u is smooth, and its slope is extrapolated from further in instead, by Richardson's method.
     */
    private static Optional<EndSlope> fromInside(Approximation result, Side side) {
        LinearProblem problem = result.solution().problem();
        double step = SMOOTH_DISTANCE * problem.domain().width();
        if (result.endCellWidth(side) > step
                || problem.singularEnd(side)
                        .filter(end -> end.forcedValue().isPresent() && !end.hasFlatSolution())
                        .isEmpty()) {
            return Optional.empty();
        }
        double[] slopes = new double[4];
        Arrays.setAll(
                slopes,
                k -> result.curve().derivative().value(side.of(problem.domain()) + side.inward() * step * (k + 1)));
        double quadratic = 3 * (slopes[0] - slopes[1]) + slopes[2];
        double cubic = 4 * (slopes[0] + slopes[2]) - 6 * slopes[1] - slopes[3];
        double noise = 1e3 * Math.ulp(result.size()) / step;
        double change = Math.abs(cubic - quadratic);
        return change <= noise + 1e-3 * Math.abs(slopes[0] - slopes[1])
                ? Optional.of(new EndSlope(
                        cubic,
                        4 * change
                                + noise
                                + 4 * result.error() / problem.domain().width()))
                : Optional.empty();
    }

    /**
     * For an end cell at the limit of floating-point resolution, where halving proves nothing. If u' - u'(end) behaves like
     * a power of the distance, its values at distances in geometric progression are a geometric sequence, whose limit
     * Aitken's Δ² process finds. Two such limits give the error.
     */
    private static Optional<EndSlope> extrapolated(Approximation result, Side side, EndSlope measured, double floor) {
        Interval domain = result.solution().problem().domain();
        double step = side.inward()
                * Math.min(domain.width() / 256, TRUSTED_DISTANCE * Resolution.resolution(side.of(domain), domain));
        double[] slopes = new double[4];
        Arrays.setAll(slopes, k -> result.curve().derivative().value(side.of(domain) + step * (1 << (2 * k))));
        double ratio = (slopes[0] - slopes[1]) / (slopes[1] - slopes[2]);
        double next = (slopes[1] - slopes[2]) / (slopes[2] - slopes[3]);
        if (!(Math.abs(ratio - next) < SAME_RATIO * ratio)) {
            // No power law shows, so all that u' does this close to the end is in doubt.
            double error =
                    measured.error() + 4 * (Math.abs(measured.value() - slopes[0]) + Math.abs(slopes[0] - slopes[1]));
            return Double.isFinite(error) ? Optional.of(new EndSlope(measured.value(), error)) : Optional.empty();
        } else if (Math.max(ratio, next) >= HalvingRule.MAX_RATIO) {
            return Optional.empty();
        }
        double limit = slopes[0] + (slopes[0] - slopes[1]) * ratio / (1 - ratio);
        double other = slopes[1] + (slopes[1] - slopes[2]) * next / (1 - next);
        double error = (4 * Math.abs(limit - other) + POLYNOMIAL_SLOPE * Math.abs(slopes[0] - slopes[1]) / (1 - ratio))
                / (1 - ratio);
        return Optional.of(new EndSlope(limit, error + floor));
    }

    /** The error that halving does not show, at an end where u is given. The slope is about Δ/h there. */
    private static double floor(Approximation result, Side side, double slope) {
        Collocated solution = result.solution();
        int i = solution.endCell(side);
        Cell cell = solution.cells().get(i);
        Cell.Sizes sizes = cell.sizes();
        int end = side == Side.LEFT ? 0 : i + 1;
        int next = end + side.inward();
        Cell.EndFlux flux = side == Side.LEFT ? cell.atStart() : cell.atEnd();
        boolean fromFlux = !solution.hasVanishingDiffusion(side);
        double a = fromFlux ? solution.system().diffusionAt(side) : sizes.a();
        double perRise = fromFlux ? Math.abs(flux.perRise()) / a : 100 / cell.width();
        double value = Math.abs(solution.value(end)) + Math.abs(solution.rise(i));

        // A change in the end value carries the next node along, and only what is left of it changes the slope.
        double[] unit = new double[solution.nodes().length];
        unit[end] = 1;
        double lag = Math.abs(1 - solution.inverse().worstEffects(unit)[next]);
        double perValue = perRise * lag + Math.abs(flux.perValue()) / a;

        double source = flux.perUnit() * (sizes.b() * Math.abs(slope) + sizes.c() * value + sizes.f());
        double inCell =
                perValue * value + perRise * Math.abs(solution.rise(i)) + (source + sizes.p() * value + sizes.q()) / a;
        double length = solution.problem().domain().width();
        double perIterate = result.size() == 0 ? 0 : perValue + Math.abs(slope) / result.size() + 4 / length;
        return perRise * Conditioning.atNode(solution, result.errors().rounding(), next, end)
                + 8 * Conditioning.ROUND_OFF * inCell
                + perIterate * result.errors().iteration()
                + result.errors().unseen() / length;
    }
}
