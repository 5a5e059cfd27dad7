package io.twopoint.system.collocation;

import io.twopoint.adaptive.Discretisation;
import io.twopoint.adaptive.HalvingRule;
import io.twopoint.core.Tolerances;

/**
 * What the indicators add to a comparison of a mesh with its halves.
 *
 * @param factor the error of the halved mesh, as a multiple of the change
 * @param inThinCells the relative error of the cells that cannot be halved, to which the comparison is blind
 */
public record HalvingDoubts(double factor, double inThinCells) {
    /** Where a cell is too thin to refine, its indicator may fall short of its error by this factor. */
    private static final double THIN_CELL_MARGIN = 100;

    /** From two solutions, and the thorough indicators of the halved one. */
    public static <S> HalvingDoubts of(Discretisation<S, ?> problem, S coarse, S fine, double[] fineErrors) {
        double worst = worstRefinable(problem, fine, fineErrors);
        double ratio = worst < Tolerances.TIGHTEST / 10
                ? 0
                : worst / worstRefinable(problem, coarse, problem.thoroughIndicators(coarse, 0));
        double[] local = null;
        double inThinCells = 0;
        for (int cell = 0; cell < fineErrors.length; cell++) {
            if (!problem.canRefine(fine, cell)) {
                local = local != null ? local : problem.indicators(fine);
                inThinCells += THIN_CELL_MARGIN * local[cell];
            }
        }
        return new HalvingDoubts(HalvingRule.factor(ratio), inThinCells);
    }

    private static <S> double worstRefinable(Discretisation<S, ?> problem, S solution, double[] errors) {
        double worst = 0;
        for (int cell = 0; cell < errors.length; cell++) {
            worst = problem.canRefine(solution, cell) ? Math.max(worst, errors[cell]) : worst;
        }
        return worst;
    }
}
