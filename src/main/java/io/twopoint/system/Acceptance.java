package io.twopoint.system;

import io.twopoint.core.Budget;
import io.twopoint.core.Interval;
import io.twopoint.core.Numbers;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Tolerances;
import io.twopoint.core.Warning;
import io.twopoint.expression.Expr;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.problem.rewrite.FractionalPowers;
import io.twopoint.system.collocation.CollocationEquations;
import io.twopoint.system.collocation.MeasuredSolve;
import io.twopoint.system.collocation.Perturbations;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.SolutionProgram;
import io.twopoint.system.output.Estimate;
import io.twopoint.system.output.Observer;
import io.twopoint.system.output.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * The last checks on a solution. Each throws a {@link SolveFailure} that names the cause and the remedy.
 *
 * @param equations those that were solved last
 * @param infinitePoints the problem's points that a cut stands in for
 */
record Acceptance(
        CanonicalForm form, CollocationEquations equations, Observer observer, int[] infinitePoints, Budget budget) {
    /** A condition at infinity that moves the solution this many times as much as itself is not what picks it. */
    private static final double MAX_INFLUENCE_OF_CUT = 1e4;

    /** The range of an expression along an iterate. */
    static Interval range(Expr expr, Iterate y, Budget budget) {
        var values = DoubleStream.of(SolutionProgram.of(expr).samples(y, y.constants(), budget))
                .summaryStatistics();
        return new Interval(values.getMin(), values.getMax());
    }

    /** Returns the warnings. */
    List<Warning> check(MeasuredSolve measured) {
        if (!equations.isLinear()) {
            FoundParameters.check(form, measured);
        }
        checkInfinity(measured);
        SingularEnds.checkFamilies(equations, measured.solution());
        observer.checkTables(measured.solution());
        checkRoots(measured.solution());
        SingularEnds.checkConditions(form, measured.solution());
        List<Warning> warnings = new ArrayList<>();
        for (int k = 0; k < observer.quantities().size(); k++) {
            if (observer.quantities().get(k).role() != Quantity.Role.EXTRA) {
                checkTolerance(measured, k).ifPresent(warnings::add);
            }
        }
        return warnings;
    }

    /** If several solutions decay, a cut picks the one that decays fastest, and all cuts agree on it. */
    private void checkInfinity(MeasuredSolve measured) {
        Iterate y = measured.solution();
        for (int point : infinitePoints) {
            Iterate change = new Perturbations(measured.solve().matrix()).ofConditionsAt(point, y);
            for (int j = 0; j < form.unknownCount(); j++) {
                int v = y.variables().of(j, 0);
                if (change.size(v)
                                > MAX_INFLUENCE_OF_CUT
                                        * Math.max(
                                                y.size(v), measured.estimate().scale(j))
                        && y.size(v) > 0
                        && isLargestInside(change, v, point)) {
                    throw new SolveFailure(
                            SolveFailure.Code.NO_UNIQUE_SOLUTION,
                            "A whole family of solutions meets the conditions at infinity, so those do not pick one of them: "
                                    + form.source().unknowns().get(j)
                                    + " settles there whatever its start. Replace a condition at infinity by one at a finite point.");
                }
            }
        }
    }

    private static boolean isLargestInside(Iterate change, int variable, int point) {
        return change.size(variable)
                > MAX_INFLUENCE_OF_CUT * change.size(variable, point == 0 ? 0 : change.cells() - 1) / 100;
    }

    private void checkRoots(Iterate y) {
        for (FractionalPowers.Base base : form.roots()) {
            Interval range = range(base.expression(), y, budget);
            if (range.low() < -10 * observer.tolerance() * range.magnitude()) {
                throw new SolveFailure(
                        SolveFailure.Code.NOT_FINITE,
                        "The solution needs a fractional power of a negative number, " + Numbers.rough(range.low())
                                + ". Say what the term is there, as in max(u, 0)^0.5 or sign(u)*abs(u)^0.5, or give a guess that stays positive.");
            }
        }
    }

    private Optional<Warning> checkTolerance(MeasuredSolve measured, int k) {
        Estimate estimate = measured.estimate();
        Quantity quantity = observer.quantities().get(k);
        double tolerance = observer.tolerance();
        double error = estimate.error(k);
        double size = estimate.size()[k];
        if (!Double.isFinite(size)) {
            throw new SolveFailure(
                    SolveFailure.Code.NOT_FINITE,
                    "The output " + quantity.name()
                            + " has no finite value along the solution. Look for a division by zero, or a logarithm or root of a negative number.");
        } else if (error <= tolerance * size) {
            return Optional.empty();
        }
        boolean wellConditioned = measured.conditionNumber() * Tolerances.UNIT_ROUNDOFF <= Math.max(tolerance, 1e-10);
        boolean cancels = error <= tolerance * estimate.scale(k)
                || (quantity.role() == Quantity.Role.OUTPUT
                        && size <= 4 * error
                        && error <= tolerance * observer.naturalSizes(measured.solution())[k]);
        if (!cancels || !wellConditioned) {
            throw missed(measured, k);
        }
        // A size that is only rounding differs from one mesh to the next.
        return size <= 10 * error
                        && (quantity.role() != Quantity.Role.UNKNOWN || size <= 1e3 * estimate.truncation()[k])
                ? Optional.empty()
                : Optional.of(
                        new Warning(
                                Warning.Code.ILL_CONDITIONED,
                                quantity.name() + " is a small difference of larger terms, so it is good only to "
                                        + Numbers.rough(error / size)
                                        + " of its own size; error.of has its error. To gain digits, make that difference an unknown of its own."));
    }

    private SolveFailure missed(MeasuredSolve measured, int k) {
        Estimate estimate = measured.estimate();
        double reached = estimate.error(k) / estimate.size()[k];
        String name = observer.quantities().get(k).name();
        String best = reached < 1
                ? "the error that can be reached is about " + Numbers.rough(reached) + " of its size. "
                : "not one digit can be reached. ";
        String remedy = reached < 3e-3
                ? "Ask for a tolerance of " + Numbers.rough(Math.pow(10, Math.ceil(Math.log10(3 * reached)))) + ", or "
                : "No tolerance can be met as it stands; ";
        String cause = estimate.rounding()[k] >= estimate.truncation()[k] / 4
                ? "The problem is ill-conditioned: rounding its data to doubles moves " + name + " by that much. "
                        + remedy
                        + "move away from a resonance or a buckling load, give a value where a flow enters, or rewrite formulas that cancel."
                : "It is singular, or changes faster than the finest mesh can follow, near "
                        + Numbers.brief(measured.worst()) + ". " + remedy
                        + "look for a pole there, or for a condition that a singular end cannot meet.";
        return new SolveFailure(
                SolveFailure.Code.TOLERANCE_NOT_MET,
                "The tolerance " + Numbers.rough(observer.tolerance()) + " was not met for " + name + ": " + best
                        + cause);
    }
}
