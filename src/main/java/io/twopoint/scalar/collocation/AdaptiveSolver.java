package io.twopoint.scalar.collocation;

import io.twopoint.adaptive.Discretisation;
import io.twopoint.adaptive.Refinement;
import io.twopoint.core.Budget;
import io.twopoint.core.Resolution;
import io.twopoint.core.Side;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Tolerances;
import io.twopoint.scalar.LinearProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/**
 * A linear second-order problem, discretised by collocation for the shared {@link Refinement} loop. Cells that are not
 * split keep their local solves, so a round of refinement costs one tridiagonal solve.
 */
public final class AdaptiveSolver implements Discretisation<Collocated, Approximation> {
    /** The tightest tolerance. */
    public static final double FINEST = Tolerances.TIGHTEST;

    /** The most cells that refinement may add to those it starts with. */
    public static final int MAX_CELLS = 100_000;

    /** What a cell of the unhalved mesh comes to hold, with its halves and both solutions. */
    private static final int BYTES_PER_CELL = 3000;

    /** A layer at an end is followed until the slope there is good to this fraction of max |u| / length. */
    private static final double END_SLOPE = 1e-6;

    /** A layer below this fraction of max |u| is rounding. */
    private static final double FAINTEST_LAYER = 2e-15;

    /** A singularity at an end is followed until the slope there is within this many times the aim, over the length. */
    private static final double SLOPE_AIM = 100;

    private final CellSolver cellSolver;
    private final List<PowerLawCell> cusps;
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
        this.cusps = PowerLawCell.of(problem);
        this.system = new CondensedSystem(problem);
        this.budget = budget;
    }

    private Cell solveCell(double start, double end) {
        for (PowerLawCell cusp : cusps) {
            if (cusp.covers(start, end)) {
                return cusp.solve(start, end);
            }
        }
        return cellSolver.solve(start, end);
    }

    /** On these nodes, less any that lie deep inside a {@link PowerLawCell}. */
    public Collocated solveOn(double[] given) {
        double[] nodes = given;
        for (PowerLawCell cusp : cusps) {
            nodes = cusp.withoutInnerNodes(nodes);
        }
        reserve(nodes.length);
        List<Cell> cells = new ArrayList<>(nodes.length);
        for (int i = 0; i + 1 < nodes.length; i++) {
            cells.add(solveCell(nodes[i], nodes[i + 1]));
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
        return new Refinement<>(this).solve(start, tolerance, MAX_CELLS + 2 * cells(start));
    }

    /** The same, but stopping at this many cells. */
    public Approximation solve(double[] nodes, double tolerance, int maxCells) {
        return new Refinement<>(this).solve(solveOn(nodes), tolerance, maxCells);
    }

    /** Bisects until the indicators are within this fraction of max |u|, or there are that many cells. Nothing is checked. */
    public Collocated refine(Collocated start, double aim, int maxCells) {
        return new Refinement<>(this).refine(start, aim, maxCells);
    }

    @Override
    public int cells(Collocated solution) {
        return solution.cells().size();
    }

    @Override
    public Collocated split(Collocated solution, IntPredicate marked) {
        return divide(
                solution,
                marked,
                i -> LayerNodes.within(
                        solution,
                        i,
                        HalvingEstimate.THIN * resolution(solution.cells().get(i))));
    }

    @Override
    public Collocated halve(Collocated solution) {
        return divide(solution, i -> true, i -> new double[0]);
    }

    /** @param inner the nodes to put in a marked cell, or none to bisect it */
    private Collocated divide(Collocated solution, IntPredicate marked, IntFunction<double[]> inner) {
        List<Cell> old = solution.cells();
        reserve(old.size());
        List<Cell> cells = new ArrayList<>(old.size() + 8);
        for (int i = 0; i < old.size(); i++) {
            Cell cell = old.get(i);
            if (!marked.test(i) || !canSplit(cell)) {
                cells.add(cell);
                continue;
            }
            double[] nodes = inner.apply(i);
            double start = cell.start();
            for (double node : nodes.length > 0 && cusps.isEmpty() ? nodes : new double[] {cell.middle()}) {
                cells.add(solveCell(start, node));
                start = node;
            }
            cells.add(solveCell(start, cell.end()));
        }
        return new Collocated(system, cells);
    }

    @Override
    public boolean canRefine(Collocated solution, int i) {
        Cell cell = solution.cells().get(i);
        return cell.width() > 8 * resolution(cell);
    }

    @Override
    public Optional<IntPredicate> unresolved(Collocated solution) {
        List<Cell> cells = solution.cells();
        for (Cell cell : cells) {
            if (cell.stiffness().mustSplit() && canSplit(cell)) {
                return Optional.of(i -> cells.get(i).stiffness().mustSplit());
            }
        }
        return Optional.empty();
    }

    @Override
    public double[] indicators(Collocated solution) {
        return relative(ErrorIndicators.local(solution), solution);
    }

    /** A layer or a singularity too weak to matter in u can still decide the slope at its end, which callers read. */
    @Override
    public double[] thoroughIndicators(Collocated solution, double aim) {
        double[] errors = relative(ErrorIndicators.global(solution), solution);
        double length = system.problem().domain().width();
        for (Side side : Side.values()) {
            int i = solution.endCell(side);
            Cell cell = solution.cells().get(i);
            double stiffness = cell.stiffness().layerWidths();
            boolean faintLayer = cell.stiffness().missesLayers()
                    && errors[i] > Math.max(END_SLOPE * cell.width() / stiffness / length, FAINTEST_LAYER);
            boolean singular = !cell.stiffness().missesLayers()
                    && ErrorIndicators.ofSlope(solution, i) * length
                            > Math.max(SLOPE_AIM * aim, 1e-10) * solution.size()
                    && !isLostInRounding(solution, side);
            // A faint cusp hides under the smooth part of u, in the indicators and on halving alike.
            boolean cusp =
                    !cusps.isEmpty() && !cell.isPowerLaw() && cusps.stream().anyMatch(each -> each.side() == side);
            if (faintLayer || singular || cusp) {
                errors[i] = Math.max(errors[i], 2 * aim);
            }
        }
        return errors;
    }

    /** Where the equation fixes an end's value, the source cancels the reaction, and its rounding looks like a cusp. */
    private static boolean isLostInRounding(Collocated solution, Side side) {
        int i = solution.endCell(side);
        return solution.problem()
                        .singularEnd(side)
                        .filter(end -> end.forcedValue().orElse(0) != 0)
                        .isPresent()
                && ErrorIndicators.ofSlope(solution, i)
                                * solution.cells().get(i).width()
                        < 1e3 * Math.ulp(solution.size());
    }

    @Override
    public Optional<Comparison<Approximation>> compare(Collocated coarse, Collocated fine) {
        if (unresolved(coarse).isPresent()) {
            throw tooManyWaves();
        } else if (Conditioning.isSingular(fine)) {
            throw fine.singular();
        } else if (!Conditioning.hasSettled(coarse, fine)) {
            return Optional.empty();
        }
        Approximation result = HalvingEstimate.compare(coarse, fine);
        double rounding = result.rounding() == 0 ? 0 : result.rounding() / result.size();
        double truncation = result.truncation() == 0 ? 0 : result.truncation() / result.size();
        return Optional.of(new Comparison<>(result, truncation, rounding));
    }

    @Override
    public SolveFailure singular(Collocated solution) {
        return solution.singular();
    }

    private static double[] relative(double[] errors, Collocated solution) {
        for (int i = 0; i < errors.length; i++) {
            errors[i] = errors[i] == 0 ? 0 : errors[i] / solution.size();
        }
        return errors;
    }

    private boolean canSplit(Cell cell) {
        return cell.width() > 2 * resolution(cell);
    }

    private double resolution(Cell cell) {
        return Resolution.resolution(cell.middle(), system.problem().domain());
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
