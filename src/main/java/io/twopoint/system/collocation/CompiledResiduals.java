package io.twopoint.system.collocation;

import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.system.mesh.SolutionProgram;
import io.twopoint.system.mesh.Variables;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Some residuals and their partial derivatives, compiled once. The Jacobian's entries that are zero by form are left out. */
final class CompiledResiduals {
    /** The derivative of one residual by one variable or constant. */
    record Entry(int residual, int column, boolean ofConstant) {}

    final int count;
    final Entry[] entries;

    /** The residuals alone. */
    final SolutionProgram values;

    /** The residuals, then the entries, then each residual's derivative by x, then its change when x is off by its size. */
    final SolutionProgram linearisation;

    /** Whether they are of the first degree in the variables and constants together. */
    final boolean isLinear;

    CompiledResiduals(List<Expr> typed, Variables variables, boolean meshMoves) {
        List<Expr> residuals = SolutionProgram.anchored(typed);
        count = residuals.size();
        List<Entry> found = new ArrayList<>();
        List<Expr> partials = new ArrayList<>();
        List<Expr> leaves = new ArrayList<>(Trees.unknowns(residuals));
        IntStream.of(SolutionProgram.constantsIn(residuals)).forEach(k -> leaves.add(new Expr.Placeholder(k)));
        for (Expr leaf : leaves) {
            List<Expr> column = Derivative.of(residuals, leaf);
            for (int e = 0; e < count; e++) {
                if (!column.get(e).is(0)) {
                    partials.add(column.get(e));
                    found.add(
                            leaf instanceof Expr.Unknown u
                                    ? new Entry(e, variables.of(u.index(), u.order()), false)
                                    : new Entry(e, ((Expr.Placeholder) leaf).index(), true));
                }
            }
        }
        entries = found.toArray(Entry[]::new);
        isLinear = typed.stream()
                        .allMatch(residual ->
                                residual.isAffineIn(Trait.UNKNOWN) && residual.isAffineIn(Trait.PLACEHOLDER))
                && !Trees.anyHas(partials, Trait.UNKNOWN)
                && SolutionProgram.constantsIn(partials).length == 0;
        List<Expr> byX = Derivative.of(residuals, Expr.X);
        List<Expr> byOffset = Derivative.of(residuals, SolutionProgram.OFFSET);
        List<Expr> all = new ArrayList<>(residuals);
        all.addAll(partials);
        IntStream.range(0, count).forEach(e -> all.add(meshMoves ? byX.get(e).plus(byOffset.get(e)) : Expr.ZERO));
        IntStream.range(0, count)
                .forEach(e ->
                        all.add(byX.get(e).times(Expr.X).plus(byOffset.get(e).times(SolutionProgram.OFFSET))));
        values = new SolutionProgram(residuals);
        linearisation = new SolutionProgram(all);
    }

    int entryRow(int entry) {
        return count + entry;
    }

    int slopeRow(int residual) {
        return count + entries.length + residual;
    }

    int shiftRow(int residual) {
        return 2 * count + entries.length + residual;
    }
}
