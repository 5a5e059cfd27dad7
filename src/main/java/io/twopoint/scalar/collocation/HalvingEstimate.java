package io.twopoint.scalar.collocation;

import io.twopoint.core.Resolution;
import io.twopoint.core.Vectors;
import io.twopoint.polynomial.PiecewisePolynomial;
import java.util.List;

/**
 * The error by mesh halving. With d the largest difference between the solutions before and after every cell is halved,
 * and ρ the factor by which halving reduces the error, the halved solution is off by about d ρ/(1 - ρ). The estimate is
 * never less than d, so for a smooth solution it is far above the true error. See Ascher, Mattheij and Russell (1995),
 * chapter 9.
 */
final class HalvingEstimate {
    /** Where each fine cell is compared: uneven, so that no symmetry hides a difference. */
    private static final double[] SAMPLES = {-1, -0.93, -0.71, -0.38, 0.02, 0.41, 0.73, 0.94};

    /** A safety factor for a difference that peaks between the samples. */
    private static final double MARGIN = 1.5;

    /** The cap on ρ. Nearer to 1 covers stronger singularities, and inflates the estimate where ρ is only noise. */
    private static final double MAX_RATIO = 0.998;

    /** In a cell within this factor of the thinnest, rounding displaces the sample points, and halving proves nothing. */
    private static final double THIN = 512;

    /**
     * A safety factor on the halved mesh's own indicators. More costs cells at faint singularities; less misses them.
     */
    private static final double FINE_MARGIN = 8;

    private HalvingEstimate() {}

    static Approximation compare(Collocated coarse, Collocated fine) {
        PiecewisePolynomial before = coarse.curve();
        PiecewisePolynomial after = fine.curve();

        double[] fineErrors = ErrorIndicators.global(fine);
        List<Cell> cells = fine.cells();
        double change = Math.abs(coarse.value(coarse.cells().size()) - fine.value(cells.size()));
        double size = Math.abs(fine.value(cells.size()));

        int worst = 0;
        for (int i = 0, parent = 0; i < cells.size(); i++) {
            Cell cell = cells.get(i);
            parent += cell.start() == coarse.cells().get(parent).end() ? 1 : 0;
            Cell whole = coarse.cells().get(parent);
            double from = 2 * (cell.start() - whole.start()) / whole.width() - 1;
            double fraction = cell.width() / whole.width();
            for (double t : SAMPLES) {
                double value = after.valueIn(i, t);
                change = Math.max(change, Math.abs(value - before.valueIn(parent, from + fraction * (1 + t))));
                size = Math.max(size, Math.abs(value));
            }

            worst = fineErrors[i] > fineErrors[worst] ? i : worst;
        }
        // If halving multiplies the error by ρ, what is left is ρ/(1 - ρ) times the change. A singularity has ρ near 1.
        double rounding = Conditioning.rounding(fine, after);
        double ratio = fineErrors[worst] > rounding / 4
                ? Math.min(MAX_RATIO, fineErrors[worst] / Vectors.max(ErrorIndicators.global(coarse)))
                : 0;
        // A singularity too faint to show on the coarse mesh is caught by the fine mesh's own indicators.
        double truncation =
                Math.max(MARGIN * change * Math.max(1, 2 * ratio / (1 - ratio)), FINE_MARGIN * fineErrors[worst])
                        + thinCells(coarse);
        return new Approximation(
                fine,
                coarse,
                after,
                truncation,
                rounding,
                size,
                cells.get(worst).middle());
    }

    private static double thinCells(Collocated solution) {
        double sum = 0;
        for (int i = 0; i < solution.cells().size(); i++) {
            Cell cell = solution.cells().get(i);
            if (cell.width()
                    < THIN
                            * Resolution.resolution(
                                    cell.middle(), solution.problem().domain())) {
                sum += ErrorIndicators.worstCase(solution, i);
            }
        }
        return sum;
    }
}
