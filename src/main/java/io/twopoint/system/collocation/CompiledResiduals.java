package io.twopoint.system.collocation;

import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.system.mesh.SolutionProgram;
import io.twopoint.system.mesh.Variables;
import java.util.ArrayList;
import java.util.List;

/** Some residuals and their partial derivatives, compiled once. The Jacobian's entries that are zero by form are left out. */
final class CompiledResiduals {
    /**
     * The derivative of one residual by one variable or constant.
     *
     * @param row its place among the results of {@link #linearisation}
     */
    record Entry(int residual, int column, int row) {}

    final int count;
    final Entry[] ofVariables;
    final Entry[] ofConstants;

    /** The residuals alone. */
    final SolutionProgram values;

    /** The residuals, then the entries, then each residual's derivative by x, then its change when x is off by its size. */
    final SolutionProgram linearisation;

    /** Whether they are of the first degree in the variables and constants together. */
    final boolean isLinear;

    CompiledResiduals(List<Expr> typed, Variables variables, boolean meshMoves) {
        List<Expr> residuals = SolutionProgram.anchored(typed);
        count = residuals.size();
        List<Entry> byVariables = new ArrayList<>();
        List<Entry> byConstants = new ArrayList<>();
        List<Expr> partials = new ArrayList<>();
        values = new SolutionProgram(residuals);
        for (Expr leaf : values.arguments()) {
            List<Expr> column = Derivative.of(residuals, leaf);
            for (int e = 0; e < count; e++) {
                if (!column.get(e).is(0)) {
                    int row = count + partials.size();
                    partials.add(column.get(e));
                    if (leaf instanceof Expr.Unknown u) {
                        byVariables.add(new Entry(e, variables.of(u.index(), u.order()), row));
                    } else {
                        byConstants.add(new Entry(e, ((Expr.Placeholder) leaf).index(), row));
                    }
                }
            }
        }
        ofVariables = byVariables.toArray(new Entry[0]);
        ofConstants = byConstants.toArray(new Entry[0]);
        boolean isAffine = true;
        for (Expr residual : typed) {
            isAffine &= residual.isAffineIn(Trait.UNKNOWN) && residual.isAffineIn(Trait.PLACEHOLDER);
        }
        isLinear =
                isAffine && !Trees.anyHas(partials, Trait.UNKNOWN) && SolutionProgram.constantsIn(partials).length == 0;
        List<Expr> byX = Derivative.of(residuals, Expr.X);
        List<Expr> byOffset = Derivative.of(residuals, SolutionProgram.OFFSET);
        List<Expr> all = new ArrayList<>(residuals);
        all.addAll(partials);
        for (int e = 0; e < count; e++) {
            all.add(meshMoves ? byX.get(e).plus(byOffset.get(e)) : Expr.ZERO);
        }
        for (int e = 0; e < count; e++) {
            all.add(byX.get(e).times(Expr.X).plus(byOffset.get(e).times(SolutionProgram.OFFSET)));
        }
        linearisation = values.extended(all);
    }

    /** The residual to which a row of values or of entries belongs. */
    int residualOf(int row) {
        int entry = row - count;
        return entry < 0
                ? row
                : (entry < ofVariables.length ? ofVariables[entry] : ofConstants[entry - ofVariables.length])
                        .residual();
    }

    int slopeRow(int residual) {
        return count + ofVariables.length + ofConstants.length + residual;
    }

    int shiftRow(int residual) {
        return count + slopeRow(residual);
    }
}
