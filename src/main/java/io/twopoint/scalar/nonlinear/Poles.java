package io.twopoint.scalar.nonlinear;

import io.twopoint.core.Side;
import io.twopoint.expression.Expr;
import io.twopoint.scalar.ScalarProblem;
import io.twopoint.scalar.TrialFunction;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps Newton's method on one side of a pole in u. Beyond the pole of a rate such as u/(K + u) a problem has smooth
 * solutions again, which mean nothing, and no sample point need fall on the pole itself.
 */
final class Poles<T, R> {
    private final FunctionSpace<T, R> space;
    private final List<Divisors> ofEquation = new ArrayList<>();
    private final List<Divisors> ofEnds;

    Poles(FunctionSpace<T, R> space) {
        ScalarProblem problem = space.problem();
        this.space = space;
        for (Expr part : List.of(problem.form().balance(), problem.form().flux())) {
            Divisors divisors = new Divisors(problem, part);
            if (divisors.exist()) {
                ofEquation.add(divisors);
            }
        }
        ofEnds = List.of(
                new Divisors(problem, problem.end(Side.LEFT).expression()),
                new Divisors(problem, problem.end(Side.RIGHT).expression()));
    }

    /** Whether a step passes a pole of the equation or of a condition. */
    boolean lieBetween(TrialFunction from, T to) {
        for (Side side : Side.values()) {
            Divisors end = ofEnds.get(side.index());
            if (end.exist()
                    && end.havePoleBetween(from, space.state(to), new double[] {
                        side.of(space.problem().domain())
                    })) {
                return true;
            }
        }
        return !ofEquation.isEmpty()
                && ofEquation.stream()
                        .anyMatch(part -> part.havePoleBetween(
                                from, space.state(to), space.samples(to).x()));
    }

    /** Whether the trial solution itself runs through a pole of the equation. */
    boolean lieAlong(T trial) {
        return !ofEquation.isEmpty()
                && ofEquation.stream()
                        .anyMatch(part -> part.havePoleAlong(
                                space.state(trial), space.samples(trial).x()));
    }
}
