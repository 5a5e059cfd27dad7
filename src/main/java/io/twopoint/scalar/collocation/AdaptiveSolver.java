package io.twopoint.scalar.collocation;

import io.twopoint.core.Budget;
import io.twopoint.core.Resolution;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Vectors;
import io.twopoint.scalar.LinearProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Solves a linear problem to a tolerance. It bisects the cells that look worst until none looks bad, then checks the
 * result by halving every cell; if the check fails, it aims lower and goes on. Cells that are not split keep their local
 * solves, so a round costs one tridiagonal solve.
 */
public final class AdaptiveSolver {
    /** The tightest tolerance: a few hundred ulps. */
    public static final double FINEST = 1e-13;

    /** The most cells that refinement may add to those it starts with. */
    public static final int MAX_CELLS = 100_000;

    /** What a cell of the unhalved mesh comes to hold, with its halves and both solutions. */
    private static final int BYTES_PER_CELL = 3000;

    /** Cells within this factor of the worst are split in the same round. */
    private static final double WORST_SHARE = 1.0 / 8;

    /** Past this many cells a round costs more than a needless split, and that factor widens. */
    private static final double FEW_CELLS = 64;

    /** The first aim for the indicators, as a share of the tolerance, and its fall after each failed check. */
    private static final double AIM = 0.5;

    private static final double FALL = 1.0 / 16;
    private static final int CHECKS = 12;

    /** Indicators cannot be brought below this share of max |u|. */
    private static final double NOISE = 2e-16;

    /** At this many cells, and at every fourfold after, a pause to see if rounding makes going on pointless. */
    private static final int FIRST_PAUSE = 400;

    /** A layer at an end is followed until the slope there is good to this share of max |u| / length. */
    private static final double END_SLOPE = 1e-6;

    private static final double UNRESOLVED = 50;

    /** A singularity at an end is followed until the slope there is within this many times the aim, over the length. */
    private static final double SLOPE_AIM = 100;

    private final CellSolver cellSolver;
    private final CondensedSystem system;
    private final Budget budget;

    public AdaptiveSolver(LinearProblem problem, Budget budget) {
        this(problem, false, budget);
    }

    /** For a solution that only leads to another, and is not checked. */
    public static AdaptiveSolver rough(LinearProblem problem, Budget budget) {
        return new AdaptiveSolver(problem, true, budget);
    }

    private AdaptiveSolver(LinearProblem problem, boolean rough, Budget budget) {
        this.cellSolver = new CellSolver(problem, rough, budget);
        this.system = new CondensedSystem(problem);
        this.budget = budget;
    }

    /** On exactly these nodes. */
    public Collocated solveOn(double[] nodes) {
        reserve(nodes.length);
        List<Cell> cells = new ArrayList<>(nodes.length);
        for (int i = 0; i + 1 < nodes.length; i++) {
            cells.add(cellSolver.solve(nodes[i], nodes[i + 1]));
        }
        return new Collocated(system, cells);
    }

    /**
     * The best that can be had, which may miss the tolerance: see {@link Approximation#require}.
     *
     * @param nodes from {@link StartingMesh}
     * @throws SolveFailure if there is no unique solution, or a coefficient is unusable
     */
    public Approximation solve(double[] nodes, double tolerance) {
        return solve(solveOn(nodes), tolerance);
    }

    /** The same, going on from a solution of this solver. */
    public Approximation solve(Collocated start, double tolerance) {
        int most = MAX_CELLS + 2 * start.cells().size();
        int pause = FIRST_PAUSE + 2 * start.cells().size();
        double aim = AIM * tolerance;
        Collocated coarse = start;
        Approximation best = null;
        for (int check = 1; ; check++) {
            coarse = refine(coarse, aim, Math.min(pause, most), true);
            int count = coarse.cells().size();
            boolean paused = count >= pause && count < most;
            if (paused) {
                pause = 4 * count;
                if (hidesModes(coarse) || Vectors.max(ErrorIndicators.local(coarse)) > 1e-3 * coarse.size()) {
                    continue;
                }
            }
            Collocated fine = split(coarse, i -> true);
            if (hidesModes(coarse)) {
                throw tooManyWaves();
            } else if (Conditioning.isSingular(fine)) {
                throw fine.singular();
            }
            boolean last = check >= CHECKS || count >= most;
            if (!Conditioning.hasSettled(coarse, fine)) {
                if (last) {
                    throw fine.singular();
                }
                coarse = fine;
                continue;
            }
            Approximation checked = HalvingEstimate.compare(coarse, fine);
            if (checked.meets(tolerance)) {
                return checked;
            }
            boolean stalled = best != null && checked.error() / checked.size() > best.error() / best.size() / 2;
            boolean hopeless =
                    checked.rounding() > tolerance * checked.size() && checked.truncation() < 4 * checked.rounding();
            best = best == null || checked.error() / checked.size() < best.error() / best.size() ? checked : best;
            if (last || hopeless || (stalled && (paused || aim <= NOISE))) {
                return best;
            } else if (!paused) {
                double worst = Vectors.max(ErrorIndicators.global(coarse)) / coarse.size();
                aim = Math.min(aim, worst) * FALL;
                coarse = aim <= NOISE && count < pause ? fine : coarse;
            }
        }
    }

    /**
     * Bisects until the indicators are within this share of max |u|, or there are that many cells. Nothing is checked.
     *
     * @param thorough whether to weigh errors in the flux, and to follow layers that only show in the end slopes
     */
    public Collocated refine(Collocated start, double aim, int most, boolean thorough) {
        Collocated solution = start;
        while (solution.cells().size() < most) {
            List<Cell> cells = solution.cells();
            double target = Math.max(aim, NOISE) * solution.size();
            IntPredicate marked;
            if (hidesModes(solution)) {
                marked = i -> cells.get(i).regime().mustSplit();
            } else {
                double[] local = splittable(cells, ErrorIndicators.local(solution));
                boolean closeUp = thorough && Vectors.max(local) <= target;
                double[] errors = closeUp ? splittable(cells, withEndLayers(solution, target)) : local;
                double worst = Vectors.max(errors);
                if (worst <= target) {
                    break;
                }
                double share = WORST_SHARE * Math.min(1, FEW_CELLS / cells.size());
                marked = i -> errors[i] > target && errors[i] >= share * worst;
            }
            solution = split(solution, marked);
        }
        return solution;
    }

    /** A layer or a singularity too weak to matter in u can still decide the slope at its end, which is often what the caller wants. */
    private double[] withEndLayers(Collocated solution, double target) {
        double[] errors = ErrorIndicators.global(solution);
        double length = system.problem().domain().width();
        for (int i : new int[] {0, errors.length - 1}) {
            Cell cell = solution.cells().get(i);
            double allowed = END_SLOPE * cell.width() / cell.regime().stiffness() / length;
            boolean faintLayer = cell.regime().stiffness() > UNRESOLVED
                    && errors[i] > Math.max(allowed, 10 * NOISE) * solution.size();
            boolean singular = cell.regime().stiffness() <= UNRESOLVED
                    && ErrorIndicators.ofSlope(solution, i) * length
                            > Math.max(SLOPE_AIM * target, 1e-10 * solution.size());
            if (faintLayer || singular) {
                errors[i] = Math.max(errors[i], 2 * target);
            }
        }
        return errors;
    }

    private boolean hidesModes(Collocated solution) {
        for (Cell cell : solution.cells()) {
            if (cell.regime().mustSplit() && canSplit(cell)) {
                return true;
            }
        }
        return false;
    }

    private double[] splittable(List<Cell> cells, double[] errors) {
        for (int i = 0; i < errors.length; i++) {
            // The last split is kept for the check.
            errors[i] = cells.get(i).width() > 8 * resolution(cells.get(i)) ? errors[i] : 0;
        }
        return errors;
    }

    private boolean canSplit(Cell cell) {
        return cell.width() > 2 * resolution(cell);
    }

    private double resolution(Cell cell) {
        return Resolution.resolution(cell.middle(), system.problem().domain());
    }

    private Collocated split(Collocated solution, IntPredicate marked) {
        List<Cell> old = solution.cells();
        reserve(old.size());
        List<Cell> cells = new ArrayList<>(old.size() + 8);
        for (int i = 0; i < old.size(); i++) {
            Cell cell = old.get(i);
            if (marked.test(i) && canSplit(cell)) {
                cells.add(cellSolver.solve(cell.start(), cell.middle()));
                cells.add(cellSolver.solve(cell.middle(), cell.end()));
            } else {
                cells.add(cell);
            }
        }
        return new Collocated(system, cells);
    }

    private void reserve(int cells) {
        budget.reserve((long) BYTES_PER_CELL * cells);
    }

    private static SolveFailure tooManyWaves() {
        return new SolveFailure(
                SolveFailure.Code.TOLERANCE_NOT_MET,
                "The solution has more waves than " + MAX_CELLS
                        + " cells can follow, so no tolerance was reached. Shorten the domain, check the sign of the reaction term, or give n to solve on a fixed mesh.");
    }
}
