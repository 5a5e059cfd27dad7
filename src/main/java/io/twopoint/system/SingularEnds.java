package io.twopoint.system;

import io.twopoint.core.Numbers;
import io.twopoint.core.Side;
import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.polynomial.LegendreSeries;
import io.twopoint.problem.Problem;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.system.collocation.CollocationEquations;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.SolutionProgram;
import io.twopoint.system.mesh.Variables;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * At a singular end, such as an axis, collocation converges to the bounded solution whatever slope a condition asks for.
 * A slope of zero is the usual way to ask for that solution. Any other must be the one that it has. Where every
 * solution meets a condition there, collocation converges to the smoothest one, and all meshes agree on it.
 */
final class SingularEnds {
    /** A value that misses the solution's own by this fraction of itself is a contradiction. */
    private static final double MISMATCH = 0.05;

    /** A condition that cannot be met spoils the thinnest cell, and hardly shows this many cells further in. */
    private static final int CELLS_INWARD = 8;

    /** The exponents are read this far into the cell at the end, and confirmed much nearer still. */
    private static final double NEAR = 0x1p-36;

    private static final double NEARER = 0x1p-44;

    private SingularEnds() {}

    /** Refuses conditions at an end, singly or together, that are more than the solutions which they can tell apart. */
    static void checkFamilies(CollocationEquations equations, Iterate y) {
        CanonicalForm form = equations.form();
        for (Side end : Side.values()) {
            int point = end == Side.LEFT ? 0 : form.points().size() - 1;
            Expr place = form.points().get(point);
            List<Expr> conditions = form.conditionsAt(point);
            if (conditions.isEmpty() || Problem.isInfinite(place) || place.has(Trait.PLACEHOLDER)) {
                continue;
            }
            IndicialExponents near = new IndicialExponents(equations, y, end, NEAR);
            if (!near.isSingular()) {
                continue;
            }
            IndicialExponents nearer = new IndicialExponents(equations, y, end, NEARER);
            for (List<Expr> group : Stream.concat(conditions.stream().map(List::of), Stream.of(conditions))
                    .toList()) {
                int[] seen = variablesIn(group, y.variables());
                if (nearer.isSingular()
                        && near.modesSeenBy(seen) < group.size()
                        && nearer.modesSeenBy(seen) < group.size()) {
                    throw family(end, group.size());
                }
            }
        }
    }

    private static int[] variablesIn(List<Expr> conditions, Variables variables) {
        return IntStream.concat(
                        Trees.unknowns(conditions).stream()
                                .mapToInt(leaf -> variables.nodalIndex(variables.of(leaf.index(), leaf.order()))),
                        IntStream.of(SolutionProgram.constantsIn(conditions)).map(k -> variables.nodalCount() + k))
                .toArray();
    }

    private static SolveFailure family(Side end, int conditions) {
        return new SolveFailure(
                SolveFailure.Code.NO_UNIQUE_SOLUTION,
                "The " + end.field() + " end is a singular point, at which different solutions come together. So "
                        + (conditions == 1 ? "a condition there leaves" : "the conditions there leave")
                        + " either a whole family of solutions or none. Move a condition to an ordinary point, or start the domain a small distance from that end.");
    }

    static void checkConditions(CanonicalForm form, Iterate y) {
        for (CanonicalForm.PointCondition condition : form.conditions()) {
            boolean atLeft = condition.point() == 0;
            // One that holds x comes from the equation itself, as that for boundedness does.
            if ((!atLeft && condition.point() < form.points().size() - 1)
                    || condition.residual().has(Trait.COORDINATE)) {
                continue;
            }
            int cell = atLeft ? 0 : y.cells() - 1;
            boolean spoilt = !y.mesh().cell(cell).canRefine() && y.cells() > CELLS_INWARD;
            for (Expr.Unknown leaf : Trees.unknowns(List.of(condition.residual()))) {
                if (spoilt && leaf.index() < form.unknownCount()) {
                    double imposed = y.nodes(y.variables().of(leaf.index(), leaf.order()))[atLeft ? 0 : y.cells()];
                    compare(form, y, leaf, imposed, atLeft ? CELLS_INWARD : cell - CELLS_INWARD, atLeft);
                }
            }
            // A derivative that a bracket has taken over is a constant, which the bracket's factor may multiply by
            // zero.
            for (int k : SolutionProgram.constantsIn(List.of(condition.residual()))) {
                if (form.constants().get(k).start() instanceof Operation value
                        && value.a instanceof Expr.Unknown leaf
                        && leaf.index() < form.unknownCount()
                        && leaf.order() == y.variables().order(leaf.index())
                        && value.b.equals(form.points().get(condition.point()))
                        && !Problem.isInfinite(value.b)) {
                    compare(form, y, leaf, y.constants()[k], cell, atLeft);
                }
            }
        }
    }

    private static void compare(
            CanonicalForm form, Iterate y, Expr.Unknown leaf, double imposed, int cell, boolean atLeft) {
        double[] basis = new double[GaussRule.TERMS];
        LegendreSeries.basis(atLeft ? 0 : 1, basis);
        double own = y.value(leaf.index(), leaf.order(), cell, atLeft ? 0 : 1, basis);
        double typical = y.size(y.variables().of(leaf.index(), 0))
                / Math.pow(y.grid().domain().width(), leaf.order());
        if (Math.abs(imposed) > 1e-6 * typical
                && Math.abs(imposed - own) > MISMATCH * Math.abs(imposed) + 1e-6 * typical) {
            String name = form.source().unknowns().get(leaf.index()) + "'".repeat(leaf.order());
            throw new SolveFailure(
                    SolveFailure.Code.NO_UNIQUE_SOLUTION,
                    "The " + (atLeft ? "left" : "right") + " end is singular, as an axis is. The conditions ask for "
                            + name + " = " + Numbers.rough(imposed) + " there, but the only bounded solution has "
                            + Numbers.rough(Math.abs(own) < 1e-6 * typical ? 0 : own)
                            + ". Ask for a slope of 0 to get that solution, or start the domain a little way from the end.");
        }
    }
}
