package io.twopoint.scalar.collocation;

import io.twopoint.adaptive.HalvingRule;
import io.twopoint.core.Resolution;
import io.twopoint.core.Vectors;
import io.twopoint.polynomial.PiecewisePolynomial;
import java.util.List;

/**
 * The error by mesh halving, from the largest difference between the solutions before and after every cell is halved. By the
 * {@link HalvingRule} the estimate is never less than that difference, so for a smooth solution it is far above the true error.
 * See Ascher, Mattheij and Russell (1995), chapter 9.
 */
final class HalvingEstimate {
    /** Where each fine cell is compared: uneven, so that no symmetry hides a difference. */
    private static final double[] SAMPLES = {-1, -0.93, -0.71, -0.38, 0.02, 0.41, 0.73, 0.94};

    /** In a cell within this factor of the thinnest, rounding displaces the sample points, and halving proves nothing. */
    static final double THIN = 512;

    /**
     * A safety factor on the halved mesh's own indicators. More costs cells at faint singularities; less misses them.
     */
    private static final double FINE_MARGIN = 8;

    private HalvingEstimate() {}

    static Approximation compare(Collocated coarse, Collocated fine) {
        PiecewisePolynomial before = coarse.cellwiseCurve();
        PiecewisePolynomial after = fine.cellwiseCurve();
        double[] fineErrors = ErrorIndicators.global(fine);
        List<Cell> cells = fine.cells();
        double change = Math.abs(coarse.value(coarse.cells().size()) - fine.value(cells.size()));
        double meanChange = 0;
        double size = Math.abs(fine.value(cells.size()));
        double unseen = thinCells(coarse);
        double inLayers = 0;
        int worst = 0;
        for (int i = 0, parent = 0; i < cells.size(); i++) {
            Cell cell = cells.get(i);
            parent += cell.start() == coarse.cells().get(parent).end() ? 1 : 0;
            Cell whole = coarse.cells().get(parent);
            double from = 2 * (cell.start() - whole.start()) / whole.width() - 1;
            double fraction = cell.width() / whole.width();
            double inCell = 0;
            for (double t : SAMPLES) {
                double value = valueIn(fine, after, i, t);
                inCell = Math.max(inCell, Math.abs(value - valueIn(coarse, before, parent, from + fraction * (1 + t))));
                size = Math.max(size, Math.abs(value));
            }
            if (cell.isPowerLaw()) {
                // An error in the exponent r shows most at 1/r e-foldings toward the end, and halving tests only one.
                inCell *= 1 + 1 / cell.exponent();
                unseen += PowerLawCell.uncoveredRise(fine, i);
            }
            change = Math.max(change, inCell);
            meanChange += inCell * (cell.width() / fine.problem().domain().width());
            inLayers = Math.max(inLayers, ErrorIndicators.ofUnresolvedLayer(fine, i));
            worst = fineErrors[i] > fineErrors[worst] ? i : worst;
        }
        Conditioning.Rounding rounding = Conditioning.rounding(fine, after);
        double ratio = fineErrors[worst] > rounding.inU() / 4
                ? fineErrors[worst] / Vectors.max(ErrorIndicators.global(coarse))
                : 0;
        // A singularity or a layer too faint to show on the coarse mesh is caught by the fine mesh's own indicators.
        double floor = Math.max(FINE_MARGIN * fineErrors[worst], inLayers);
        Approximation.Errors errors = new Approximation.Errors(
                Math.max(change * HalvingRule.factor(ratio), floor) + unseen,
                Math.max(meanChange * HalvingRule.factor(ratio), floor) + unseen,
                ratio,
                floor + unseen,
                rounding,
                0);
        return new Approximation(
                fine,
                coarse,
                fine.withCusps(after),
                errors,
                size,
                cells.get(worst).middle());
    }

    private static double valueIn(Collocated solution, PiecewisePolynomial curve, int i, double t) {
        return solution.cells().get(i).isPowerLaw() ? PowerLawCell.valueIn(solution, i, t) : curve.valueIn(i, t);
    }

    static boolean isThin(Cell cell, Collocated solution) {
        return cell.width()
                < THIN * Resolution.resolution(cell.middle(), solution.problem().domain());
    }

    private static double thinCells(Collocated solution) {
        double sum = 0;
        for (int i = 0; i < solution.cells().size(); i++) {
            Cell cell = solution.cells().get(i);
            if (isThin(cell, solution)) {
                sum += ErrorIndicators.worstCase(solution, i);
            }
        }
        return sum;
    }
}
