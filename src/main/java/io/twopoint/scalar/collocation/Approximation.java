package io.twopoint.scalar.collocation;

import io.twopoint.core.Numbers;
import io.twopoint.core.Side;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Vectors;
import io.twopoint.expression.Expr;
import io.twopoint.polynomial.PiecewisePolynomial;
import io.twopoint.scalar.EndSlope;
import io.twopoint.scalar.SingularEnd;
import java.util.Optional;

/**
 * A collocation solution with an estimate of its error: the discretisation error by mesh halving, plus the effect of
 * rounding.
 *
 * @param solution on the halved mesh
 * @param coarse the same before halving
 * @param size max |u|
 * @param worst where the mesh is least adequate
 */
public record Approximation(
        Collocated solution, Collocated coarse, PiecewisePolynomial curve, Errors errors, double size, double worst) {
    /**
     * The parts of the absolute error in u.
     *
     * @param truncation the largest error due to the mesh
     * @param meanTruncation the same on average over the interval
     * @param ratio the factor by which halving reduces the error, or 0 if that is lost in rounding
     * @param unseen the part of the error that the indicators show, though halving may not
     * @param iteration what further steps of Newton's method would still change
     */
    record Errors(
            double truncation,
            double meanTruncation,
            double ratio,
            double unseen,
            Conditioning.Rounding rounding,
            double iteration) {}

    public double truncation() {
        return errors.truncation;
    }

    /** The error that no finer mesh removes. */
    public double rounding() {
        return errors.rounding.inU() + errors.iteration;
    }

    public double error() {
        return truncation() + rounding();
    }

    /** A bound on the mean of the absolute error. */
    public double meanError() {
        return errors.meanTruncation + rounding();
    }

    /** Whether a finer mesh and further Newton steps would do little for the error. */
    public boolean isAtRoundingLevel() {
        return errors.truncation + errors.iteration <= errors.rounding.inU();
    }

    public Expr function() {
        return Expr.call(curve, Expr.X);
    }

    /** With the error that Newton's method has left. */
    public Approximation plus(double iteration) {
        Errors all = new Errors(
                errors.truncation,
                errors.meanTruncation,
                errors.ratio,
                errors.unseen,
                errors.rounding,
                errors.iteration + iteration);
        return new Approximation(solution, coarse, curve, all, size, worst);
    }

    public boolean meets(double tolerance) {
        return error() <= tolerance * size;
    }

    /** Nothing if the slope does not converge as the cells are halved. */
    public Optional<EndSlope> slopeAt(Side side) {
        return SlopeEstimate.of(this, side);
    }

    /** The width of the cell at an end, which is small if u is singular there. */
    public double endCellWidth(Side side) {
        return solution.cells().get(solution.endCell(side)).width();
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
        for (SingularEnd end : solution.problem().singularEnds()) {
            double distance = Math.abs(worst - end.side().of(solution.problem().domain()));
            Optional<String> objection =
                    distance < 1e-9 * solution.problem().domain().width()
                            ? end.objectionTo(solution.problem().condition(end.side()), size)
                            : Optional.empty();
            if (objection.isPresent() && rounding() < truncation() / 4) {
                return objection.get();
            }
        }
        // Halving also shows rounding that the problem has amplified. Every cell is then resolved by its own indicator.
        boolean resolved = Vectors.max(ErrorIndicators.local(solution)) < 1e-6 * truncation();
        if (rounding() >= truncation() / 4 || (resolved && solution.conditionNumber() > 1e6)) {
            return "The problem is ill-conditioned: rounding its data to doubles moves u by that much. " + remedy
                    + "move away from a resonance, give u where the flow enters, or rewrite formulas that cancel.";
        }
        return "u is singular, or changes faster than the finest mesh can follow, near x = " + Numbers.brief(worst)
                + ". " + remedy
                + "look for a pole there, or shift the variable so that this point is 0, where doubles are densest.";
    }
}
