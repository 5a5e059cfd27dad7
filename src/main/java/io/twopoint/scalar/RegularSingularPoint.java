package io.twopoint.scalar;

import io.twopoint.core.Numbers;
import io.twopoint.core.Resolution;
import io.twopoint.core.Side;
import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Program;
import io.twopoint.expression.Trait;
import java.util.Optional;

/**
 * An end where the equation behaves like u'' + (k/x) u' with k ≥ 1, as on the axis of a cylinder or at the tip of a
 * tapered fin. One of its solutions is unbounded there, and the bounded one has a slope of its own, which is the limit of
 * x (c u - f) / (k a). A solver converges to that one whatever slope the condition asks for.
 *
 * @param near that relation between u and u' very close to the end
 * @param far the same a little further in
 */
public record RegularSingularPoint(Side side, RobinCondition near, RobinCondition far) {
    /** A slope that misses the bounded solution's by this fraction of max |u| / length is a contradiction. */
    private static final double MISMATCH = 1e-3;

    /** The near point is this many hairs from the end, so that its distance has three digits; the far one, this many times more. */
    private static final double HAIRS = 1024;

    private static final double FURTHER = 16;

    /** k ≥ 1, as far as those digits tell. */
    private static final double MIN_EXPONENT = 0.99;

    /** On an axis k is the same at both points, well within this factor. */
    private static final double STEADY = 1.5;

    public static Optional<RegularSingularPoint> of(LinearProblem problem, Side side) {
        Expr a = problem.flux().a();
        LinearProblem.Balance balance = problem.balance();
        if (!balance.m().has(Trait.COORDINATE)
                && !a.has(Trait.COORDINATE)
                && !balance.b().has(Trait.COORDINATE)) {
            return Optional.empty();
        }
        Expr exponent = Derivative.of(a, Expr.X).over(a).minus(balance.b().over(problem.diffusion()));
        double end = side.of(problem.domain());
        double step = side.inward()
                * HAIRS
                * Resolution.limitOffset(end, problem.domain().width());
        if (!(step * exponent.valueAt(end + step) > MIN_EXPONENT)) {
            return Optional.empty();
        }
        Program terms = Program.of(
                exponent, balance.c().over(problem.diffusion()), balance.f().over(problem.diffusion()));
        RobinCondition near = relation(terms, end, step);
        RobinCondition far = relation(terms, end, FURTHER * step);
        // A strong flow with a finite b also has a large k, but one that grows with the distance.
        return far.beta() < STEADY * near.beta()
                ? Optional.of(new RegularSingularPoint(side, near, far))
                : Optional.empty();
    }

    private static RobinCondition relation(Program terms, double end, double step) {
        double[] at = terms.at(end + step);
        return new RobinCondition(-step * at[1], step * at[0], -step * at[2]);
    }

    /** u' = 0, or no flux, asks for the bounded solution here, so it gives way to that solution's own slope. */
    static RobinCondition interpret(LinearProblem problem, Side side) {
        RobinCondition asked = problem.condition(side);
        if (asked.alpha() != 0 || asked.gamma() != 0) {
            return asked;
        }
        return of(problem, side)
                .map(axis -> new RobinCondition(
                        limit(axis.near.alpha(), axis.far.alpha()),
                        axis.near.beta(),
                        limit(axis.near.gamma(), axis.far.gamma())))
                .orElse(asked);
    }

    /** 0 unless the two agree: a term that still changes is on its way to 0, or has no limit. */
    private static double limit(double near, double far) {
        return Math.abs(far - near) <= MISMATCH * Math.abs(near) ? near : 0;
    }

    /** Refuses a slope that the bounded solution, which has this value here, does not have. */
    public void check(LinearProblem problem, double u, double size) {
        double asked = problem.condition(side).slope(u);
        double own = near.slope(u);
        double allowed = Math.abs(far.slope(u) - own)
                + MISMATCH * (size / problem.domain().width() + Math.abs(own));
        if (asked != 0 && Math.abs(asked - own) > allowed) {
            throw new SolveFailure(
                    SolveFailure.Code.NO_UNIQUE_SOLUTION,
                    "The " + side.field()
                            + " end is an axis: no flux can pass there, and the only bounded solution has u' = "
                            + Numbers.rough(Math.abs(own) <= allowed ? 0 : own)
                            + ", which does not meet the condition. Write u' = 0 for the bounded solution, or start the domain at a small radius.");
        }
    }
}
