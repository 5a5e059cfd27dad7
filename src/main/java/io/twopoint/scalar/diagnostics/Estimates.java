package io.twopoint.scalar.diagnostics;

import io.twopoint.core.Interval;
import io.twopoint.core.Side;
import io.twopoint.polynomial.Extremes;
import io.twopoint.polynomial.PiecewisePolynomial;
import io.twopoint.scalar.EndAnalysis;
import io.twopoint.scalar.EndSlope;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.RobinCondition;
import io.twopoint.scalar.ScalarProblem;
import io.twopoint.scalar.collocation.Approximation;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/** A solution's figures, each with an estimate of its absolute error. */
public record Estimates(Figures values, Figures errors) {
    /** Refinement makes an end cell thinner than this fraction of the length only at a singularity or a layer. */
    private static final double THIN_END = 1e-4;

    /** The fraction of the length at which a cusp's exponent is read: close to the end, but well above the error in u. */
    private static final double CUSP_DISTANCE = 1e-5;

    /** A slope below this fraction of max |u| over the length moves an extreme by about its square, which is rounding. */
    private static final double FLAT = 1e-8;

    /** The figures of an adaptive solution, with bounds from its own estimate by halving. */
    public static Estimates of(ScalarProblem problem, Approximation result) {
        PiecewisePolynomial curve = result.curve();
        Optional<EndSlope> left = slope(problem, result, Side.LEFT);
        Optional<EndSlope> right = slope(problem, result, Side.RIGHT);
        Interval inside = Extremes.inside(curve);
        Interval range = inside;
        // The extremes lie within the range of the candidates widened by their errors. A given end value has none,
        // unless the slope there says that u passes it, in a turn too slight for the mesh to show.
        Interval widened = new Interval(inside.low() - result.error(), inside.high() + result.error());
        double level = FLAT * result.size() / problem.domain().width();
        for (Side side : Side.values()) {
            double value = curve.value(side.of(problem.domain()));
            Optional<EndSlope> slope = (side == Side.LEFT ? left : right).filter(known -> isGiven(problem, side));
            boolean mayFall = slope.map(known -> side.inward() * known.value() - known.error() < -level)
                    .orElse(true);
            boolean mayRise = slope.map(known -> side.inward() * known.value() + known.error() > level)
                    .orElse(true);
            range = range.hull(value);
            widened = widened.hull(mayFall ? value - result.error() : value)
                    .hull(mayRise ? value + result.error() : value);
        }
        return new Estimates(
                new Figures(
                        range.low() + 0.0,
                        range.high() + 0.0,
                        curve.integral(),
                        left.map(EndSlope::value).orElse(null),
                        right.map(EndSlope::value).orElse(null)),
                new Figures(
                        range.low() - widened.low(),
                        widened.high() - range.high(),
                        finite(result.meanError() * problem.domain().width()),
                        left.map(EndSlope::error).orElse(null),
                        right.map(EndSlope::error).orElse(null)));
    }

    /** Without the slopes whose errors exceed this fraction of the slope itself, or of max |u| over the length. */
    public Estimates withoutSlopesWorseThan(double fraction, double length) {
        double scale = Math.max(values.max(), -values.min()) / length;
        @Nullable Double[] kept = new Double[2];
        for (Side side : Side.values()) {
            Double slope = values.slope(side);
            Double error = errors.slope(side);
            kept[side.index()] =
                    slope != null && error != null && error <= fraction * (Math.abs(slope) + scale) ? slope : null;
        }
        Figures good = new Figures(values.min(), values.max(), values.integral(), kept[0], kept[1]);
        return new Estimates(good, combine(errors, good, (error, value) -> error));
    }

    /** Whether the caller gave the value of u at this end. */
    static boolean isGiven(ScalarProblem problem, Side side) {
        return problem.end(side).linear().filter(RobinCondition::isDirichlet).isPresent();
    }

    /** The measured slope, or that of the equation's power series at a singular end if it is the more accurate. */
    private static Optional<EndSlope> slope(ScalarProblem problem, Approximation result, Side side) {
        LinearProblem linear = result.solution().problem();
        EndAnalysis ends = new EndAnalysis(problem, linear);
        double length = linear.domain().width();
        boolean singular = linear.singularEnd(side).isPresent();
        if ((problem.isLinear() || singular || result.endCellWidth(side) < THIN_END * length)
                && ends.hasUnboundedSlope(side, result.function(), CUSP_DISTANCE * length)) {
            return Optional.empty();
        }
        Optional<EndSlope> measured = result.slopeAt(side);
        if (!singular) {
            return measured;
        }
        Optional<EndSlope> series = ends.seriesSlope(side, result.curve().value(side.of(linear.domain())));
        if (series.isEmpty() || measured.isEmpty() || !linear.condition(side).isDirichlet()) {
            return series.or(() -> measured);
        }
        EndSlope own = measured.get();
        // A faint power of the distance may escape the halving, but not the series. A thin layer at the end does the
        // reverse.
        boolean mayHaveLayer =
                result.endCellWidth(side) < THIN_END * length && !series.get().agreesWith(own);
        return series.get().error() < own.error() && !mayHaveLayer
                ? series
                : Optional.of(new EndSlope(
                        own.value(),
                        own.error()
                                + (mayHaveLayer
                                        ? 0
                                        : Math.abs(own.value() - series.get().value()))));
    }

    /**
     * Another solution's figures with their errors: by the triangle inequality, the distance from these plus their own
     * errors. A slope that is unbounded here is dropped.
     */
    Estimates judge(Figures other) {
        return new Estimates(
                combine(other, values, (its, own) -> its),
                combine(
                        combine(other, values, (its, own) -> Math.abs(its - own)),
                        errors,
                        (distance, error) -> finite(distance + error)));
    }

    /** The same figures, each with the lesser of two estimates of its error. */
    Estimates sharpenedBy(Estimates reference) {
        Figures measured = reference.judge(values).errors;
        Figures complete = new Figures(
                measured.min(),
                measured.max(),
                measured.integral(),
                measured.leftDerivative() != null ? measured.leftDerivative() : errors.leftDerivative(),
                measured.rightDerivative() != null ? measured.rightDerivative() : errors.rightDerivative());
        return new Estimates(values, combine(errors, complete, Math::min));
    }

    /** Figure by figure. A slope is left out if either lacks it. */
    static Figures combine(Figures a, Figures b, DoubleBinaryOperator how) {
        return new Figures(
                how.applyAsDouble(a.min(), b.min()),
                how.applyAsDouble(a.max(), b.max()),
                how.applyAsDouble(a.integral(), b.integral()),
                combine(a.leftDerivative(), b.leftDerivative(), how),
                combine(a.rightDerivative(), b.rightDerivative(), how));
    }

    private static @Nullable Double combine(@Nullable Double a, @Nullable Double b, DoubleBinaryOperator how) {
        return a == null || b == null ? null : how.applyAsDouble(a, b);
    }

    static double finite(double error) {
        return error < Double.MAX_VALUE ? error : Double.MAX_VALUE;
    }
}
