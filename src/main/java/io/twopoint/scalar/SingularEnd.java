package io.twopoint.scalar;

import io.twopoint.core.Numbers;
import io.twopoint.core.Side;
import io.twopoint.scalar.NormalForm.Terms;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * An end at which the equation is singular, classified by the method of Frobenius. If P and Q are the limits of the
 * coefficients of the {@link NormalForm}, its homogeneous solutions behave like s^r at the distance s, for the two roots
 * of the indicial equation
 *
 * <pre>
 * r (r - 1) + P r + Q = 0.
 * </pre>
 *
 * A regular end has the roots 0 and 1. At an irregular singular point P or Q has no limit; their values very close to
 * the end then give roots of the right signs, one or both of them huge. See Coddington and Levinson, Theory of Ordinary
 * Differential Equations (1955), chapters 4 and 5.
 */
public final class SingularEnd {
    /** What the exponents allow. */
    public enum Kind {
        /** Exponents 0 and r ≤ 0, as on the axis of a cylinder. One solution is bounded, and takes any value. */
        AXIS,
        /** Exponents 0 and 0 < r < 1. A value or a flux can be imposed, and a flux makes the slope infinite. */
        WEAK,
        /** Exponents 0 and r > 1. A value can be imposed, but it fixes the slope. */
        FIXED_SLOPE,
        /** One exponent of each sign. One solution is bounded, and the equation fixes its value. */
        FIXED_VALUE,
        /** Both real parts positive. Every solution tends to the same value. */
        ALL_AGREE,
        /** No real part positive, and no exponent 0. No homogeneous solution has a limit. */
        NO_LIMIT
    }

    /** Exponents this close count as equal. Next to an end away from 0, they are known to three digits only. */
    private static final double SAME_EXPONENT = 0.01;

    /** A term that grows by this factor from the near to the far distance, as s^0.035 does, tends to 0 at the end. */
    private static final double VANISHING_GROWTH = 1.1;

    /** A quantity that changes by less than this fraction between the two distances has reached its limit. */
    private static final double SETTLED = 1e-3;

    /** Where cancellation spoils a limit, it is extrapolated from this fraction of the length: near the cube root of an ulp. */
    private static final double EXTRAPOLATION_STEP = 0x1p-18;

    private final NormalForm form;
    private final Side side;
    private final Terms near;
    private final Terms far;
    private final double p;
    private final double q;

    private SingularEnd(NormalForm form, Side side) {
        this.form = form;
        this.side = side;
        this.near = form.near(side);
        this.far = form.far(side);
        this.p = vanishes(near.p(), far.p()) || Math.abs(near.p()) < SAME_EXPONENT ? 0 : near.p();
        // For a huge P the smaller root is -Q/P, so that is what has to stay away from 0.
        this.q = vanishes(near.q() / Math.max(1, Math.abs(near.p())), far.q() / Math.max(1, Math.abs(far.p())))
                        || (p == 0 && vanishes(near.q(), far.q()))
                ? 0
                : near.q();
    }

    /** Nothing if the end is regular, or if the coefficients cannot be evaluated next to it. */
    static Optional<SingularEnd> of(NormalForm form, Side side) {
        SingularEnd end = new SingularEnd(form, side);
        return Double.isFinite(end.p + end.q) && (end.p != 0 || end.q != 0) ? Optional.of(end) : Optional.empty();
    }

    private static boolean vanishes(double near, double far) {
        return !(Math.abs(far) < VANISHING_GROWTH * Math.abs(near));
    }

    public Side side() {
        return side;
    }

    public Kind kind() {
        if (q == 0) {
            return p > 1 - SAME_EXPONENT ? Kind.AXIS : p > 0 ? Kind.WEAK : Kind.FIXED_SLOPE;
        }
        return q < 0 ? Kind.FIXED_VALUE : p < 1 - SAME_EXPONENT ? Kind.ALL_AGREE : Kind.NO_LIMIT;
    }

    /** The larger real part of the two exponents. */
    double largerExponent() {
        return largerRoot(p, q);
    }

    double smallerExponent() {
        return -largerRoot(2 - p, q);
    }

    /** The imaginary part of a pair of complex exponents, or 0. */
    double frequency() {
        return Math.sqrt(Math.max(0, q - (1 - p) * (1 - p) / 4));
    }

    private static double largerRoot(double p, double q) {
        double mean = (1 - p) / 2;
        double spread = Math.sqrt(Math.max(0, mean * mean - q));
        return mean >= 0 || spread == 0 ? mean + spread : q / (mean - spread); // the form that does not cancel
    }

    /** Whether the slope of the solution with the larger exponent is 0, so that the source alone sets u' at the end. */
    public boolean hasFlatSolution() {
        return largerExponent() > 1 + SAME_EXPONENT;
    }

    /** Whether a condition on u' tells apart the solutions of an {@link Kind#ALL_AGREE} end: just one must be flat. */
    boolean slopeSelectsSolution() {
        return hasFlatSolution() && smallerExponent() < 1 + SAME_EXPONENT;
    }

    /** The r in u ≈ u(end) + C s^r, if a solution with a given end value has an infinite slope: 0 < r < 1. */
    public OptionalDouble cuspExponent() {
        double r = largerExponent();
        if ((kind() != Kind.WEAK && kind() != Kind.FIXED_VALUE) || r > 1 - SAME_EXPONENT) {
            return OptionalDouble.empty();
        }
        // Away from 0 the nearest distance gives few digits of a coefficient such as 1 - x².
        if (!form.isLinearised() && side.of(form.domain()) != 0) {
            double step = EXTRAPOLATION_STEP * form.domain().width();
            double extrapolated = (8 * exponentAt(step) - 6 * exponentAt(2 * step) + exponentAt(4 * step)) / 3;
            boolean smooth = Math.abs(2 * exponentAt(step) - exponentAt(2 * step) - extrapolated) < 1e-8;
            return OptionalDouble.of(smooth && Math.abs(extrapolated - r) < SAME_EXPONENT * r ? extrapolated : r);
        }
        return OptionalDouble.of(r);
    }

    private double exponentAt(double distance) {
        Terms terms = form.at(side, distance);
        return largerRoot(terms.p(), terms.q());
    }

    /** The value -R/Q of every solution that has a limit at the end. None if Q is 0, or if the source is too singular. */
    public OptionalDouble forcedValue() {
        double close = -near.r() / near.q();
        double further = -far.r() / far.q();
        if (q == 0 || !Double.isFinite(close + further)) {
            return OptionalDouble.empty();
        } else if (Math.abs(further - close) <= SETTLED * Math.abs(close)) {
            return OptionalDouble.of(close - (further - close) / (NormalForm.FURTHER - 1) + 0.0);
        }
        return Math.abs(further) > Math.abs(close) ? OptionalDouble.of(0) : OptionalDouble.empty();
    }

    /**
     * Why the equation may not accept a given value here, and what to do instead.
     *
     * @param size max |u|
     */
    public Optional<String> objectionTo(RobinCondition condition, double size) {
        String opening = "The " + side.field() + " end is " + description();
        String remedy = " Use u' = 0 there, or start the domain at a small radius.";
        OptionalDouble forced = forcedValue();
        if (!condition.isDirichlet()) {
            return Optional.empty();
        } else if (kind() == Kind.AXIS) {
            return Optional.of(opening + ", where a value of u cannot be imposed." + remedy);
        } else if (forced.isPresent() && Math.abs(forced.getAsDouble() - condition.value()) > 1e-9 * size) {
            return Optional.of(
                    opening + ", where a value of u cannot be imposed: a solution with a limit there has u = "
                            + Numbers.brief(forced.getAsDouble()) + "." + remedy);
        } else if (kind() == Kind.NO_LIMIT) {
            return Optional.of(
                    opening + " at which just one solution has a limit, and that one need not meet the other condition."
                            + " Start the domain at a small radius.");
        }
        return Optional.empty();
    }

    /** What to call it in a message. */
    String description() {
        return kind() == Kind.AXIS ? "an axis" : "a singular point";
    }

    /** The relation u_s + (Q u + R)/(P s) = 0 that the equation leaves at the end for a smooth solution, if Q tends to 0. */
    RobinCondition regularityCondition() {
        return new RobinCondition(
                limit(near.q() / near.s() / near.p(), far.q() / far.s() / far.p()),
                side.inward(),
                limit(-near.r() / near.s() / near.p(), -far.r() / far.s() / far.p()));
    }

    /** 0 unless the two agree: a term that still changes is on its way to 0, or has no limit. */
    private static double limit(double near, double far) {
        return Math.abs(far - near) <= SETTLED * Math.abs(near) ? near : 0;
    }

    /**
     * The slope of the smooth solution with this end value: the limit of -(Q u + R)/(s (P + Q)), which is the second
     * term of its power series. Nothing if an exponent is 1, since the slope is then free.
     */
    Optional<EndSlope> seriesSlope(double u) {
        if (Math.abs(largerExponent() - 1) <= SAME_EXPONENT || Math.abs(smallerExponent() - 1) <= SAME_EXPONENT) {
            return Optional.empty();
        }
        double step = q != 0 && u != 0 ? EXTRAPOLATION_STEP * form.domain().width() : near.s();
        Terms first = form.at(side, step);
        double one = slope(first, u);
        double two = slope(form.at(side, 2 * step), u);
        double limit = (8 * one - 6 * two + slope(form.at(side, 4 * step), u)) / 3;
        double rounding = 32 * Math.ulp(first.r()) / Math.abs(first.s() * (first.p() + first.q()));
        // If the terms are not those of a power series, as for a source s^0.1, most of the way to the limit is left.
        double curvature = Math.abs(limit - (2 * one - two));
        double error = (curvature > SETTLED * Math.abs(two - one) + rounding ? 1e3 * curvature : curvature) + rounding;
        return Double.isFinite(limit + error) ? Optional.of(new EndSlope(limit + 0.0, error)) : Optional.empty();
    }

    private double slope(Terms terms, double u) {
        return -side.inward() * (terms.q() * u + terms.r()) / (terms.s() * (terms.p() + terms.q()));
    }

    /**
     * The condition that a scheme should impose for the one asked. By custom u' = 0 asks for the bounded solution, whose
     * own slope need not be 0. Where the equation fixes the value, any condition on u' gives way to that value, and
     * {@link EndAnalysis#checkSlopes} holds the solution to it afterwards.
     */
    RobinCondition interpret(RobinCondition asked) {
        if (asked.isDirichlet()) {
            return asked;
        }
        return switch (kind()) {
            case AXIS, WEAK -> asked.isZeroSlope() ? regularityCondition() : asked;
            case FIXED_VALUE, NO_LIMIT -> {
                OptionalDouble value = forcedValue();
                yield value.isPresent() ? new RobinCondition(1, 0, value.getAsDouble()) : asked;
            }
            case FIXED_SLOPE, ALL_AGREE -> asked;
        };
    }
}
