package io.twopoint.system.nonlinear;

import io.twopoint.core.Budget;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.expression.analysis.PoleSearch;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.system.mesh.Grid;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.SolutionProgram;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps Newton's method on one side of a pole in the unknowns. Beyond the pole of a rate such as u/(K + u), a problem has
 * smooth solutions again, which mean nothing.
 */
public final class PoleGuard {
    private static final int BISECTIONS = 30;

    /** For each operation that can have a pole, its divisor and itself. */
    private final List<SolutionProgram> quotients = new ArrayList<>();

    private final Budget budget;

    public PoleGuard(List<Expr> equations, Budget budget) {
        this.budget = budget;
        for (Expr node : Trees.nodes(equations, Trait.POLE)) {
            if (node instanceof Operation operation) {
                operation.divisor().ifPresent(divisor -> add(divisor, node));
            }
        }
    }

    private void add(Expr divisor, Expr quotient) {
        for (Expr factor : PoleSearch.factors(List.of(divisor))) {
            if (factor.has(Trait.UNKNOWN) || factor.has(Trait.PLACEHOLDER)) {
                quotients.add(new SolutionProgram(List.of(factor, quotient)));
            }
        }
    }

    /** Whether the straight way between two iterates passes a pole, on the mesh of the first. */
    public boolean liesBetween(Iterate from, Iterate end) {
        Iterate to = quotients.isEmpty() ? end : end.on(from.mesh());
        for (SolutionProgram quotient : quotients) {
            double[] before = quotient.atStages(from, from.constants(), budget)[0];
            double[] after = quotient.atStages(to, to.constants(), budget)[0];
            int flipped = 0;
            while (flipped < before.length && !(Math.signum(before[flipped]) * Math.signum(after[flipped]) < 0)) {
                flipped++;
            }
            if (flipped < before.length && blowsUp(quotient, from, to.plus(-1, from), flipped)) {
                return true;
            }
        }
        return false;
    }

    private boolean blowsUp(SolutionProgram quotient, Iterate from, Iterate change, int stage) {
        List<Grid.Place> place =
                List.of(new Grid.Place(stage / GaussRule.STAGES, GaussRule.point(stage % GaussRule.STAGES)));
        return PoleSearch.blowsUp(
                fraction -> {
                    Iterate y = from.plus(fraction, change);
                    double[][] values = quotient.at(y, y.constants(), place, budget);
                    return new double[] {values[0][0], values[1][0]};
                },
                BISECTIONS);
    }
}
