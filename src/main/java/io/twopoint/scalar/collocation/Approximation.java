package io.twopoint.scalar.collocation;

import io.twopoint.core.Numbers;
import io.twopoint.core.Side;
import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Expr;
import io.twopoint.polynomial.PiecewisePolynomial;
import io.twopoint.scalar.RegularSingularPoint;
import java.util.OptionalDouble;

/**
 * A collocation solution with an estimate of its error: the discretisation error by mesh halving, plus the effect of
 * rounding.
 *
 * @param solution on the halved mesh
 * @param coarse the same before halving
 * @param truncation the error due to the mesh
 * @param rounding the error due to rounding, which no mesh removes
 * @param size max |u|
 * @param worst where the mesh is least adequate
 */
public record Approximation(
        Collocated solution,
        Collocated coarse,
        PiecewisePolynomial curve,
        double truncation,
        double rounding,
        double size,
        double worst) {
    /** An end slope that changes by more than this fraction of itself on halving is not converging. */
    private static final double STEADY_SLOPE = 1e-3;

    public double error() {
        return truncation + rounding;
    }

    public Expr function() {
        return Expr.call(curve, Expr.X);
    }

    /** With a further source of error. */
    public Approximation plus(double error) {
        return new Approximation(solution, coarse, curve, truncation, rounding + error, size, worst);
    }

    public boolean meets(double tolerance) {
        return error() <= tolerance * size;
    }

    /** None where the slope is unbounded. */
    public OptionalDouble slopeAt(Side side) {
        double slope = solution.slopeAt(side);
        double scale = Math.abs(slope) + size / solution.problem().domain().width();
        if (Double.isFinite(slope) && Math.abs(slope - coarse.slopeAt(side)) <= STEADY_SLOPE * scale) {
            return OptionalDouble.of(slope + 0.0);
        }
        return OptionalDouble.empty();
    }

    /** Refuses, saying what was reached, unless the tolerance is met. */
    public Approximation require(double tolerance) {
        if (meets(tolerance)) {
            return this;
        }
        double reached = error() / size;
        String best = reached < 1
                ? "the error that can be reached is about " + Numbers.rough(reached) + " of max |u|. "
                : "not one digit can be reached. ";
        String remedy = reached < 3e-3
                ? "Ask for a tolerance of " + Numbers.rough(Math.pow(10, Math.ceil(Math.log10(3 * reached)))) + ", or "
                : "No tolerance can be met as it stands; ";
        throw new SolveFailure(
                SolveFailure.Code.TOLERANCE_NOT_MET,
                "The tolerance " + Numbers.rough(tolerance) + " was not met: " + best + cause(remedy));
    }

    private String cause(String remedy) {
        if (rounding >= truncation / 4) {
            return "The problem is ill-conditioned: rounding its data to doubles moves u by that much. " + remedy
                    + "move away from a resonance, give u where the flow enters, or rewrite formulas that cancel.";
        }
        for (Side side : Side.values()) {
            double distance = Math.abs(worst - side.of(solution.problem().domain()));
            if (distance < 1e-9 * solution.problem().domain().width()
                    && RegularSingularPoint.of(solution.problem(), side).isPresent()) {
                return "The " + side.field()
                        + " end is an axis, where a value of u cannot be imposed. Use u' = 0 there, or start the domain at a small radius.";
            }
        }
        return "u is singular, or changes faster than the finest mesh can follow, near x = " + Numbers.brief(worst)
                + ". " + remedy
                + "look for a pole there, or shift the variable so that this point is 0, where doubles are densest.";
    }
}
