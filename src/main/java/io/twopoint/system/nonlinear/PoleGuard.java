package io.twopoint.system.nonlinear;

import io.twopoint.core.Budget;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.system.mesh.Grid;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.SolutionProgram;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;

/**
 * Keeps Newton's method on one side of a pole in the unknowns. Beyond the pole of a rate such as u/(K + u), a problem has
 * smooth solutions again, which mean nothing.
 */
public final class PoleGuard {
    private static final int BISECTIONS = 30;

    /** Next to a true pole a quotient is this many times its size on either side; at 0/0, as in sin(u)/u, it is not. */
    private static final double BLOW_UP = 1e4;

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

    /** The zeros of a product or a power are those of its parts, which change sign there even if the whole does not. */
    private void add(Expr divisor, Expr quotient) {
        if (!divisor.has(Trait.UNKNOWN) && !divisor.has(Trait.PLACEHOLDER)) {
            return;
        }
        Set<Expr> factors = new LinkedHashSet<>();
        Deque<Expr> pending = new ArrayDeque<>(List.of(divisor));
        while (!pending.isEmpty()) {
            Expr next = pending.remove();
            if (factors.add(next) && next instanceof Operation operation && operation.isProductOrPower()) {
                pending.addAll(operation.operands());
            } else if (next.has(Trait.UNKNOWN) || next.has(Trait.PLACEHOLDER)) {
                quotients.add(new SolutionProgram(List.of(next, quotient)));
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
        DoubleFunction<double[][]> at = fraction -> {
            Iterate y = from.plus(fraction, change);
            return quotient.at(y, y.constants(), place, budget);
        };
        double[][] first = at.apply(0);
        double low = 0;
        double high = 1;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (low + high) / 2;
            boolean passed = !(at.apply(middle)[0][0] * Math.signum(first[0][0]) > 0);
            low = passed ? low : middle;
            high = passed ? middle : high;
        }
        return Math.abs(at.apply(low)[1][0]) > BLOW_UP * (Math.abs(first[1][0]) + Math.abs(at.apply(1)[1][0]));
    }
}
