package io.twopoint.system.collocation;

import static io.twopoint.polynomial.GaussRule.TERMS;

import io.twopoint.adaptive.Discretisation;
import io.twopoint.adaptive.Refinement;
import io.twopoint.core.SolveFailure;
import io.twopoint.system.mesh.CellMesh;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.Tails;
import io.twopoint.system.mesh.Variables;
import io.twopoint.system.output.Estimate;
import io.twopoint.system.output.Observer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A problem linearised about one iterate, and discretised by collocation for the shared {@link Refinement} loop. */
public final class LinearisedProblem implements Discretisation<MeshSolve, MeasuredSolve> {
    /** With this condition number, hardly a digit is left: the problem is singular. */
    private static final double SINGULAR = 1e13;

    /** The condition number is a random estimate. Within this factor of singular, the samples of the rounding error decide. */
    private static final double CONDITION_DOUBT = 100;

    /** Halving the cells may raise the condition number by this factor without meaning anything. */
    private static final double SETTLED = 4;

    /** The chance that the largest of k random samples is w times too small falls as w to the minus k. */
    private static final int ROUNDING_SAMPLES = 4;

    private final CollocationEquations problem;
    private final Observer observer;
    private final Iterate about;
    private final @Nullable Border border;
    private final boolean restarts;

    public LinearisedProblem(CollocationEquations problem, Observer observer, Iterate about) {
        this(problem, observer, about, null);
    }

    /** @param border the last equation, if the problem is one condition short */
    public LinearisedProblem(CollocationEquations problem, Observer observer, Iterate about, @Nullable Border border) {
        this(problem, observer, about, border, problem.isLinear());
    }

    /**
     * For the last Newton steps. The root of an iterate that vanishes, interpolated on ever thinner cells, is soon the root of
     * its rounding error. Such a problem is linearised afresh on each mesh, about the solution on the mesh before.
     */
    public static LinearisedProblem nearSolution(CollocationEquations problem, Observer observer, Iterate about) {
        return new LinearisedProblem(problem, observer, about, null, problem.isLinear() || problem.takesRoots());
    }

    private LinearisedProblem(
            CollocationEquations problem, Observer observer, Iterate about, @Nullable Border border, boolean restarts) {
        this.restarts = restarts;
        this.border = border;
        this.problem = problem;
        this.observer = observer;
        this.about = about;
    }

    public MeshSolve solveOn(CellMesh mesh) {
        return solve(about, mesh);
    }

    private MeshSolve solve(Iterate base, CellMesh mesh) {
        // The solve before this one, the best one so far and that of the last cut or Newton step may still be held.
        problem.budget().reserve(3 * problem.bytesPerCell() * mesh.size());
        return new MeshSolve(problem, base.on(mesh), border);
    }

    @Override
    public int cells(MeshSolve solve) {
        return solve.solution().cells();
    }

    /** A linear problem starts from its last solution, which gives the elimination its scales. */
    @Override
    public MeshSolve split(MeshSolve solve, IntPredicate marked) {
        return solve(
                restarts ? solve.solution() : about, solve.solution().mesh().refined(marked));
    }

    @Override
    public boolean canRefine(MeshSolve solve, int cell) {
        return solve.solution().mesh().cell(cell).canRefine();
    }

    @Override
    public Optional<IntPredicate> unresolved(MeshSolve solve) {
        BitSet turning = TurningPoints.in(solve.matrix()); // the planner has seen to all other layers, and to waves
        return turning.isEmpty() ? Optional.empty() : Optional.of(turning::get);
    }

    @Override
    public double[] indicators(MeshSolve solve) {
        return border != null
                ? BranchIndicators.of(solve, border.norm())
                : observer.unknownIndicators(solve.solution(), solve.noiseLevels());
    }

    /** An error in a derivative at the end of a cell moves its function everywhere. The outputs have their own errors. */
    @Override
    public double[] thoroughIndicators(MeshSolve solve, double aim) {
        Iterate y = solve.solution();
        Variables variables = problem.variables();
        double[] errors = indicators(solve);
        double scale = 0;
        for (int m = 0; m < variables.nodalCount(); m++) {
            int v = variables.nodal(m);
            scale = Math.max(
                    y.size(v),
                    variables.derivativeOf(v) == 0
                            ? 0
                            : scale / y.grid().domain().width());
            for (int cell = 0; cell < errors.length; cell++) {
                double error = Tails.errorAtEnds(y.series(v), TERMS * cell, solve.noiseLevels()[v]);
                errors[cell] = error > errors[cell] * scale ? error / scale : errors[cell];
            }
        }
        observer.addOutputIndicators(y, solve.noise(), errors);
        return errors;
    }

    @Override
    public Optional<Comparison<MeasuredSolve>> compare(MeshSolve coarse, MeshSolve fine) {

        Perturbations.ConditionEstimate after = fine.conditioning();
        if (!(after.number() < SINGULAR)) {
            throw singular(fine);
        } else if (after.number() > SETTLED
                && after.number() > SETTLED * (1 + coarse.conditioning().number())
                && after.response().relativeTo(coarse.conditioning().response()) > SETTLED) {
            return Optional.empty();
        }
        Iterate y = fine.solution();
        List<Iterate> roundings = fine.roundings(ROUNDING_SAMPLES);
        double[] fineErrors = thoroughIndicators(fine, 0);
        HalvingDoubts doubts = HalvingDoubts.of(this, coarse, fine, fineErrors);
        Estimate estimate = observer.estimate(y, coarse.solution(), doubts.factor(), roundings, doubts.inThinCells());
        if (after.number() > SINGULAR / CONDITION_DOUBT && hasNoDigit(estimate)) {
            throw singular(fine);
        }
        if (problem.isLinear()) { // one more step of iterative refinement shows an elimination that was unstable
            double[] left = observer.effect(y, observer.observe(y, y.mesh()), fine.nextCorrection());
            double[] rounding = estimate.rounding();
            Arrays.setAll(left, k -> Math.max(0, left[k] - rounding[k]));
            estimate = estimate.plus(left);
        }

        int worstCell = 0;
        for (int cell = 0; cell < fineErrors.length; cell++) {
            worstCell = fineErrors[cell] > fineErrors[worstCell] ? cell : worstCell;
        }
        MeasuredSolve result =
                new MeasuredSolve(fine, estimate, after.number(), y.grid().x(worstCell, 0.5));
        return Optional.of(new Comparison<>(result, estimate.relativeTruncation(), estimate.relativeRounding()));
    }

    /** Whether rounding alone moves some unknown by a tenth of its size. */
    private boolean hasNoDigit(Estimate estimate) {
        return IntStream.range(0, problem.form().unknownCount())
                .anyMatch(j -> 10 * estimate.rounding()[j] > estimate.size()[j]);
    }

    @Override
    public SolveFailure singular(MeshSolve solve) {
        return CollocationMatrix.singular();
    }
}
