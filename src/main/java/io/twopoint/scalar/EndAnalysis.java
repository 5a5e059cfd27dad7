package io.twopoint.scalar;

import io.twopoint.core.Interval;
import io.twopoint.core.Numbers;
import io.twopoint.core.Side;
import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Program;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * What the equation itself says about its ends, whatever the scheme: whether the conditions there single out one
 * solution, and whether its slope is finite.
 *
 * @param linear the problem's coefficients, or its linearisation about the solution
 */
public record EndAnalysis(ScalarProblem problem, LinearProblem linear) {
    /** A slope that misses the solution's by this fraction of its scale contradicts it. Less would refuse rounded input. */
    private static final double MISMATCH = 1e-3;

    /** u - u(end) must grow at least like the distance to this power for the slope to count as finite. */
    private static final double MIN_FINITE_SLOPE_EXPONENT = 0.95;

    /**
     * The problem as a difference scheme should take it. Where u' = 0 was asked at a cusp, the end keeps that condition and
     * not its value: u climbs so steeply from the value that imposing it would draw a false flux through the first cell.
     */
    public LinearProblem forDifferences() {
        LinearProblem result = linear;
        for (SingularEnd end : linear.singularEnds()) {
            if (isCusp(end.side())
                    && problem.end(end.side())
                            .linear()
                            .filter(RobinCondition::isZeroSlope)
                            .isPresent()) {
                result = result.with(end.side(), new RobinCondition(0, 1, 0));
            }
        }
        return result;
    }

    /** Refuses a condition at a singular end that every solution meets, or none. */
    public void checkUniqueness() {
        for (SingularEnd end : linear.singularEnds()) {
            RobinCondition condition = linear.condition(end.side());
            if (end.kind() == SingularEnd.Kind.ALL_AGREE && (condition.isDirichlet() || !end.slopeSelectsSolution())) {
                throw notUnique(
                        end,
                        "Both vanish, so all solutions have the same value there",
                        end.slopeSelectsSolution() ? "Give u' there instead, or start" : "Start");
            } else if (end.kind() == SingularEnd.Kind.FIXED_SLOPE
                    && condition.alpha() == 0
                    && end.regularityCondition().alpha() == 0
                    && !problem.end(end.side()).weightsSlope()) {
                throw notUnique(
                        end, "Both are flat, so all solutions have the same slope there", "Give u there, or start");
            }
        }
    }

    private static SolveFailure notUnique(SingularEnd end, String reason, String remedy) {
        String solutions = end.frequency() > 0
                ? "s^" + Numbers.rough(end.largerExponent()) + " times the sine and the cosine of "
                        + Numbers.rough(end.frequency()) + " ln s"
                : "s^" + Numbers.rough(end.smallerExponent()) + " and s^" + Numbers.rough(end.largerExponent());
        return new SolveFailure(
                SolveFailure.Code.NO_UNIQUE_SOLUTION,
                "The " + end.side().field()
                        + " end is a singular point. At the distance s from it, the homogeneous solutions behave like "
                        + solutions + ". " + reason
                        + ", and the condition leaves either a family of solutions or none. "
                        + remedy + " the domain a small distance from that point.");
    }

    /**
     * Refuses a condition on u' at a singular end that the solution does not meet. A scheme converges to the bounded
     * solution there whatever slope is asked for.
     *
     * @param size max |u|
     * @param measured the slope that the scheme found, which is used where the equation leaves it free
     */
    public void checkSlopes(Expr u, double size, Function<Side, Optional<EndSlope>> measured) {
        for (SingularEnd end : linear.singularEnds()) {
            Side side = end.side();
            RobinCondition asked = problem.end(side).linearise(TrialFunction.of(u), TrialFunction.of(u));
            boolean imposed = end.kind() == SingularEnd.Kind.FIXED_SLOPE
                    || (end.kind() == SingularEnd.Kind.WEAK && problem.end(side).weightsSlope())
                    || (end.kind() == SingularEnd.Kind.ALL_AGREE
                            && end.seriesSlope(0).isEmpty());
            if (asked.isDirichlet() || asked.isZeroSlope() || imposed) {
                continue;
            }
            double value = u.valueAt(side.of(linear.domain()));
            Optional<EndSlope> own =
                    isCusp(side) ? Optional.empty() : end.seriesSlope(value).or(() -> measured.apply(side));
            double scale = size / linear.domain().width()
                    + Math.abs(own.map(EndSlope::value).orElse(0.0));
            EndSlope wanted = new EndSlope(asked.slope(value), MISMATCH * scale);
            if (wanted.value() != 0 && own.filter(wanted::agreesWith).isEmpty()) {
                String slope = own.map(found -> "u' = "
                                + Numbers.rough(found.agreesWith(new EndSlope(0, wanted.error())) ? 0 : found.value()))
                        .orElse("no finite slope");
                throw new SolveFailure(
                        SolveFailure.Code.NO_UNIQUE_SOLUTION,
                        "The " + side.field() + " end is " + end.description() + ": the only regular solution has "
                                + slope
                                + " there, which does not meet the condition. Write u' = 0 for that solution"
                                + (end.kind() == SingularEnd.Kind.WEAK
                                        ? ", give the flux with its coefficient, as in sqrt(x)*u' = 1"
                                        : "")
                                + ", or start the domain at a small radius.");
            }
        }
    }

    private boolean isCusp(Side side) {
        return linear.singularEnd(side)
                .filter(end -> linear.condition(side).isDirichlet() || end.kind() == SingularEnd.Kind.FIXED_VALUE)
                .filter(end -> end.cuspExponent().isPresent())
                .isPresent();
    }

    /** The slope at a singular end with this value of u, where the equation decides it and no condition does. */
    public Optional<EndSlope> seriesSlope(Side side, double u) {
        return linear.singularEnd(side)
                .filter(end -> end.hasFlatSolution()
                        && (linear.condition(side).isDirichlet() || end.kind() == SingularEnd.Kind.ALL_AGREE))
                .flatMap(end -> end.seriesSlope(u));
    }

    /**
     * Whether u' is infinite at an end. The causes are an exponent below 1, a flux through a vanishing cross-section, a
     * source that is not integrable, and a diffusion that vanishes at the end's own value of u.
     *
     * @param resolved a small distance from the end at which u is still accurate
     */
    public boolean hasUnboundedSlope(Side side, Expr u, double resolved) {
        Optional<SingularEnd> singular = linear.singularEnd(side);
        RobinCondition condition = linear.condition(side);
        if (isCusp(side)) {
            return true;
        } else if (!condition.isDirichlet()) {
            return singular.filter(end -> end.kind() == SingularEnd.Kind.WEAK).isPresent()
                    && problem.end(side).weightsSlope()
                    && problem.end(side)
                            .linear()
                            .filter(RobinCondition::isZeroSlope)
                            .isEmpty();
        } else if (singular.isPresent()) {
            return false;
        } else if (hasDegenerateDiffusion(side, condition.value(), u, resolved)) {
            return growsLikeARoot(side, condition.value(), u, resolved);
        }
        return Trees.anyHas(linear.terms(), Trait.COORDINATE)
                && new NormalForm(linear.balance(), linear.flux(), linear.domain(), !problem.isLinear())
                        .hasNonIntegrableCurvature(side, condition.value());
    }

    /** As in (u u')' at u = 0: far smaller at the end than a little way in. */
    private boolean hasDegenerateDiffusion(Side side, double value, Expr u, double distance) {
        Expr diffusion = problem.diffusionFactors()
                .get(0)
                .times(problem.diffusionFactors().get(1));
        if (!diffusion.has(Trait.UNKNOWN)) {
            return false;
        }
        double x = side.of(linear.domain()) + side.inward() * distance;
        double inside = u.valueAt(x);
        Expr secant = Expr.of(side.inward() * (inside - value) / distance);
        double[] at = Program.valuesAt(
                List.of(
                        Trees.substitute(diffusion, List.of(Expr.of(value), secant, Expr.ZERO)),
                        Trees.substitute(diffusion, List.of(Expr.of(inside), secant, Expr.ZERO))),
                x);
        return Math.abs(at[0]) <= 1e-9 * Math.abs(at[1]);
    }

    private boolean growsLikeARoot(Side side, double value, Expr u, double distance) {
        Interval domain = linear.domain();
        double once = u.valueAt(side.of(domain) + side.inward() * distance) - value;
        double twice = u.valueAt(domain.nearest(side.of(domain) + side.inward() * 2 * distance)) - value;
        return twice / once < Math.pow(2, MIN_FINITE_SLOPE_EXPONENT);
    }
}
