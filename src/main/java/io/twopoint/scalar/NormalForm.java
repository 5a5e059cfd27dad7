package io.twopoint.scalar;

import io.twopoint.core.Interval;
import io.twopoint.core.Resolution;
import io.twopoint.core.Side;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Program;

/**
 * A linear equation as it looks from an end of its domain. With s the distance from that end, it is
 *
 * <pre>
 * s² u_ss + P(s) s u_s + Q(s) u + R(s) = 0.
 * </pre>
 *
 * A limit as s → 0 is judged from two distances: the nearest at which the coefficients can be trusted, and {@link
 * #FURTHER} times that.
 */
final class NormalForm {
    static final double FURTHER = 16;

    /** The nearest distance in units of the floating-point resolution. It leaves 1 - x² three digits next to 1. */
    private static final double NEAREST = 1024;

    /**
     * The nearest distance in a linearised equation, as a fraction of the length. Any closer, the coefficients would see
     * only the rounding of the trial solution's end value.
     */
    private static final double NEAREST_IF_LINEARISED = 1e-10;

    /** P, Q and R at one distance. */
    record Terms(double s, double p, double q, double r) {}

    private final Program program;
    private final Interval domain;
    private final boolean linearised;

    /** @param linearised whether the coefficients depend on a trial solution */
    NormalForm(LinearProblem.Balance balance, LinearProblem.Flux flux, Interval domain, boolean linearised) {
        Expr diffusion = balance.m().times(flux.a());
        this.program = Program.of(
                slope(flux.a()).plus(flux.p()).over(flux.a()).minus(balance.b().over(diffusion)),
                slope(flux.p()).over(flux.a()).minus(balance.c().over(diffusion)),
                slope(flux.q()).over(flux.a()).plus(balance.f().over(diffusion)));
        this.domain = domain;
        this.linearised = linearised;
    }

    private static Expr slope(Expr coefficient) {
        return Derivative.of(coefficient, Expr.X);
    }

    Interval domain() {
        return domain;
    }

    boolean isLinearised() {
        return linearised;
    }

    Terms near(Side side) {
        return at(side, nearest(side));
    }

    Terms far(Side side) {
        return at(side, FURTHER * nearest(side));
    }

    private double nearest(Side side) {
        double nearest = NEAREST * Resolution.limitOffset(side.of(domain), domain.width());
        return linearised ? Math.max(nearest, NEAREST_IF_LINEARISED * domain.width()) : nearest;
    }

    /** At the double that lies about this far from the end. */
    Terms at(Side side, double distance) {
        double x = side.of(domain) + side.inward() * distance;
        double step = x - side.of(domain);
        double[] at = program.at(x);
        return new Terms(Math.abs(step), step * at[0], step * at[1] * step, step * at[2] * step);
    }

    /**
     * Whether u'' = -(Q u + R)/s² is not integrable up to an end where u has this value. If the end is otherwise regular,
     * u' is then unbounded there.
     */
    boolean hasNonIntegrableCurvature(Side side, double u) {
        Terms near = near(side);
        Terms far = far(side);
        double nearChange = near.q * u + near.r;
        boolean aboveRounding = Math.abs(nearChange) > 1e-12 * Math.abs(near.r);
        return aboveRounding && Math.abs((far.q * u + far.r) / far.s) < 1.02 * Math.abs(nearChange / near.s);
    }
}
