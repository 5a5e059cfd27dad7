package io.twopoint.adaptive;

import io.twopoint.core.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * Solves a linear problem to a tolerance by adaptive bisection.
 *
 * <p>Cells whose error indicators are near the largest are bisected (the maximum marking strategy) until all indicators
 * meet an aim. Indicators only steer: the error itself is measured by halving every cell and comparing the two
 * solutions. If that misses the tolerance, the aim is lowered and the loop goes on. See U. M. Ascher, R. M. M. Mattheij
 * and R. D. Russell, Numerical Solution of Boundary Value Problems for Ordinary Differential Equations (SIAM, 1995),
 * chapter 9.
 */
public final class Refinement<S, R> {
    /** Cells within this factor of the worst are split in one round. A lower one saves rounds, and wastes cells. */
    private static final double MARKING_FRACTION = 1.0 / 8;

    /** Past this many cells a round costs more than a needless split, and the marking fraction falls in proportion. */
    private static final double FEW_CELLS = 64;

    /** The aim's fall after a failed comparison. A steeper one saves comparisons, and overshoots the tolerance. */
    private static final double AIM_REDUCTION = 1.0 / 16;

    /** Enough for the aim to fall from any tolerance to {@link #ROUNDING_LEVEL}. */
    private static final int MAX_COMPARISONS = 12;

    /** Indicators cannot be brought below this. */
    private static final double ROUNDING_LEVEL = 2e-16;

    /** At this many cells, and at every fourfold after, an early comparison shows if rounding makes going on pointless. */
    private static final int FIRST_CHECKPOINT = 400;

    /** With indicators above this the solution has no shape yet, and an early comparison would say nothing. */
    private static final double RESOLVED = 1e-3;

    private final Discretisation<S, R> problem;

    public Refinement(Discretisation<S, R> problem) {
        this.problem = problem;
    }

    /**
     * The best solution that can be had, which may miss the tolerance.
     *
     * @param maxCells the size of the unhalved mesh at which refinement stops
     */
    public R solve(S start, double tolerance, int maxCells) {
        int checkpoint = FIRST_CHECKPOINT + 2 * problem.cells(start);
        double aim = tolerance / 2;
        S coarse = start;
        Discretisation.Comparison<R> best = null;
        for (int round = 1; ; round++) {
            coarse = refine(coarse, aim, Math.min(checkpoint, maxCells), true);
            int cells = problem.cells(coarse);
            boolean early = cells >= checkpoint && cells < maxCells;
            if (early) {
                checkpoint = 4 * cells;
                if (problem.unresolved(coarse).isPresent() || Vectors.max(problem.indicators(coarse)) > RESOLVED) {
                    continue;
                }
            }
            S fine = problem.halve(coarse);
            boolean last = round >= MAX_COMPARISONS || cells >= maxCells;
            Discretisation.Comparison<R> measured =
                    problem.compare(coarse, fine).orElse(null);
            if (measured == null) {
                if (last) {
                    throw problem.singular(fine);
                }
                coarse = fine;
                continue;
            } else if (measured.error() <= tolerance) {
                return measured.result();
            }
            boolean stalled = best != null && measured.error() > best.error() / 2;
            best = best == null || measured.error() < best.error() ? measured : best;
            if (last || measured.isLimitedByRounding(tolerance) || (stalled && (early || aim <= ROUNDING_LEVEL))) {
                return best.result();
            } else if (!early) {
                aim = Math.min(aim, Vectors.max(problem.thoroughIndicators(coarse, aim))) * AIM_REDUCTION;
                coarse = aim <= ROUNDING_LEVEL && cells < checkpoint ? fine : coarse;
            }
        }
    }

    /** Bisects until the local indicators meet the aim, or there are that many cells. The error is not measured. */
    public S refine(S start, double aim, int maxCells) {
        return refine(start, aim, maxCells, false);
    }

    private S refine(S start, double aim, int maxCells, boolean thorough) {
        double target = Math.max(aim, ROUNDING_LEVEL);
        S solution = start;
        while (problem.cells(solution) < maxCells) {
            S current = solution;
            Optional<IntPredicate> marked = problem.unresolved(current).or(() -> worstCells(current, target, thorough));
            if (marked.isEmpty()) {
                break;
            }
            solution = problem.split(current, marked.get());
        }
        return solution;
    }

    private Optional<IntPredicate> worstCells(S solution, double target, boolean thorough) {
        double[] local = ofRefinableCells(solution, problem.indicators(solution));
        double[] errors = thorough && Vectors.max(local) <= target
                ? ofRefinableCells(solution, problem.thoroughIndicators(solution, target))
                : local;
        double worst = Vectors.max(errors);
        double threshold = worst * MARKING_FRACTION * Math.min(1, FEW_CELLS / errors.length);
        return worst > target
                ? Optional.of(cell -> errors[cell] > target && errors[cell] >= threshold)
                : Optional.empty();
    }

    private double[] ofRefinableCells(S solution, double[] indicators) {
        double[] errors = new double[indicators.length];
        Arrays.setAll(errors, cell -> problem.canRefine(solution, cell) ? indicators[cell] : 0);
        return errors;
    }
}
