package io.twopoint.system.sensitivity;

import static io.twopoint.polynomial.GaussRule.TERMS;

import io.twopoint.adaptive.Discretisation;
import io.twopoint.adaptive.Refinement;
import io.twopoint.core.Budget;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Tolerances;
import io.twopoint.core.Vectors;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.system.collocation.CollocationEquations;
import io.twopoint.system.collocation.CollocationMatrix;
import io.twopoint.system.collocation.HalvingDoubts;
import io.twopoint.system.collocation.LinearisedProblem;
import io.twopoint.system.collocation.MeshPlanner;
import io.twopoint.system.collocation.MeshSolve;
import io.twopoint.system.collocation.TangentEquations;
import io.twopoint.system.mesh.CellMesh;
import io.twopoint.system.mesh.Fronts;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.Rate;
import io.twopoint.system.mesh.SolutionProgram;
import io.twopoint.system.mesh.Tails;
import io.twopoint.system.mesh.Variables;
import io.twopoint.system.output.Observer;
import io.twopoint.system.output.RateObserver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * The derivatives of a solution by its parameters, for the shared {@link Refinement} loop. They can have layers and
 * singularities that the solution lacks, so they are judged by themselves, on a mesh and on its halves. Each mesh takes one
 * factorisation for all the parameters.
 */
public final class SensitivityProblem implements Discretisation<SensitivityProblem.OnMesh, MeasuredRates> {

    /** Factors from an iterate this close to the solution serve for simplified Newton steps and for defect correction. */
    private static final double CLOSE = 1e-4;

    /** The iterate comes from a solution, so more steps than this mean that the Jacobian is of no use there. */
    private static final int MAX_NEWTON_STEPS = 8;

    /** A step of the simplified Newton method that is this small, relative to the tolerance, is not followed by another. */
    private static final double SETTLED = 1e-2;

    /** The rounding error is known from one random sample, and so gets a wider margin than the solution's. */
    private static final double ROUNDING_MARGIN = 8;

    /** The solution comes on a halved mesh. The planner thins that as if for this many tolerances, which undoes the halving. */
    private static final double THINNING = 16;

    /** The most cells that refinement may add to four times those of the solution. */
    private static final int MAX_NEW_CELLS = 2000;

    /**
     * The solution and its derivatives on one mesh.
     *
     * @param best the most accurate solution that is known, about which a finer mesh is linearised
     */
    public record OnMesh(MeshSolve solve, Iterate y, Iterate best, List<TangentEquations.Derived> derived) {
        List<Rate> rates() {
            List<Rate> rates = new ArrayList<>();
            derived.forEach(each -> rates.add(each.rate()));
            return rates;
        }
    }

    private final CollocationEquations equations;
    private final RateObserver rates;
    private final Observer observer;
    private final MeshPlanner planner;
    private final Fronts jumps;
    private final int firstParameter;
    private final int parameters;
    private final double tolerance;

    /** @param form whose last few names in {@code solveFor} are the parameters */
    public SensitivityProblem(CanonicalForm form, int parameters, Observer observer, double tolerance, Budget budget) {
        this.equations = new CollocationEquations(form, budget);
        this.observer = observer;
        this.rates = new RateObserver(observer, form, budget);
        this.jumps = new Fronts(form.residuals(), false, budget);
        this.firstParameter = form.source().solveFor().size() - parameters;
        this.parameters = parameters;
        this.tolerance = tolerance;
        // A parameter that is zero hides its term's breaks and narrow features, but the derivative by it has them.
        List<Expr> resolved = new ArrayList<>(observer.expressions());
        for (int k = firstParameter; k < firstParameter + parameters; k++) {
            if (form.constants().get(k).start().is(0)) {
                resolved.addAll(Derivative.of(
                        Stream.concat(form.residuals().stream(), observer.expressions().stream())
                                .toList(),
                        new Expr.Placeholder(k)));
            }
        }
        this.planner = new MeshPlanner(equations, resolved);
    }

    /** The best derivatives that can be had at a solution, which may miss the tolerance. */
    public MeasuredRates at(Iterate y) {
        return new Refinement<>(this).solve(first(y), tolerance, maxCells(y));
    }

    /** Derivatives on a mesh that seems to resolve them, for a comparison in which their error counts anyway. */
    public RateObserver.Reading unchecked(Iterate y) {
        OnMesh solution = new Refinement<>(this).refine(first(y), SETTLED * tolerance, maxCells(y));
        return rates.read(solution.y, solution.rates());
    }

    private static int maxCells(Iterate y) {
        return MAX_NEW_CELLS + 4 * y.cells();
    }

    /** The first mesh only steers the refinement, or is compared with its halves, so its derivatives are taken roughly. */
    private OnMesh first(Iterate y) {
        CellMesh mesh = planner.plan(
                y, observer.unknownIndicators(y, new double[y.variables().count()]), THINNING * tolerance);
        MeshSolve solve = linearised(y, mesh.size()).solveOn(mesh);
        OnMesh first = differentiate(solve, true);
        boolean confirmed = change(solve.matrix().base(), first.y, solve) <= tolerance;
        return confirmed ? new OnMesh(first.solve, first.y, y, first.derived) : first;
    }

    private LinearisedProblem linearised(Iterate y, int cells) {
        // Each parameter holds some six iterates on each of two meshes, and samples of every quantity.
        long vectors =
                12L * equations.variables().count() + 4L * observer.quantities().size();
        equations
                .budget()
                .reserve(cells
                        * (2 * equations.bytesPerCell()
                                + parameters * vectors * Double.BYTES * SolutionProgram.SAMPLES));
        return new LinearisedProblem(equations, observer, y);
    }

    private OnMesh differentiate(MeshSolve first, boolean roughly) {
        MeshSolve solve = first;
        for (int k = 1; !(change(solve.matrix().base(), solve.solution(), solve) <= CLOSE); k++) {
            if (k == MAX_NEWTON_STEPS || !solve.solution().grid().isOrdered()) {
                throw new SolveFailure(
                        SolveFailure.Code.NOT_CONVERGED,
                        "Newton's method does not settle at the solution, so the equations are not smooth there, or it lies on a fold. For a dead zone, solve for its edge as a free end.");
            }
            solve = new MeshSolve(equations, solve.solution());
        }
        Iterate y = solve.solution();
        double step = change(solve.matrix().base(), y, solve);
        for (int k = 0; k < MAX_NEWTON_STEPS && step > SETTLED * tolerance; k++) {
            Iterate next = y.plus(1, solve.matrix().correction(y));
            step = change(y, next, solve);
            y = next;
        }
        TangentEquations tangent =
                new TangentEquations(solve, y, jumps, k -> k >= firstParameter && k < firstParameter + parameters);
        List<TangentEquations.Derived> derived = new ArrayList<>();
        for (int k = firstParameter; k < firstParameter + parameters; k++) {
            derived.add(roughly ? tangent.roughlyBy(k) : tangent.by(k, SETTLED * tolerance));
        }
        return new OnMesh(solve, y, y, derived);
    }

    /** The largest relative change of a function, beyond its rounding error. */
    private double change(Iterate from, Iterate to, MeshSolve solve) {
        double largest = 0;
        for (int j = 0; j < to.variables().functions(); j++) {
            int v = to.variables().of(j, 0);
            double change = to.distance(from, v);
            largest = change == 0
                    ? largest
                    : Math.max(
                            largest,
                            change / MeasuredRates.scale(to.size(v), solve.noiseLevels()[v], SETTLED * tolerance));
        }
        return largest;
    }

    @Override
    public int cells(OnMesh solution) {
        return solution.y.cells();
    }

    @Override
    public OnMesh split(OnMesh solution, IntPredicate marked) {
        return differentiate(linearised(solution.best, 2 * cells(solution)).split(solution.solve, marked), false);
    }

    @Override
    public boolean canRefine(OnMesh solution, int cell) {
        return solution.y.mesh().cell(cell).canRefine();
    }

    @Override
    public Optional<IntPredicate> unresolved(OnMesh solution) {
        return Optional.empty();
    }

    @Override
    public double[] indicators(OnMesh solution) {
        double[] errors = observer.unknownIndicators(solution.y, solution.solve.noiseLevels());
        for (int j = 0; j < equations.form().unknownCount(); j++) {
            addTails(solution, equations.variables().of(j, 0), false, errors);
        }
        return errors;
    }

    @Override
    public double[] thoroughIndicators(OnMesh solution, double aim) {
        double[] errors =
                new LinearisedProblem(equations, observer, solution.y).thoroughIndicators(solution.solve, aim);
        Variables variables = equations.variables();
        for (int j = 0; j < equations.form().unknownCount(); j++) {
            addTails(solution, variables.of(j, 0), false, errors);
        }
        for (int m = 0; m < variables.nodalCount(); m++) {
            addTails(solution, variables.nodal(m), true, errors);
        }
        return errors;
    }

    /** Raises each cell's indicator to the relative error of one variable's derivatives there. */
    private void addTails(OnMesh solution, int variable, boolean atEnds, double[] errors) {
        int order = equations.variables().derivativeOf(variable);
        double perLength = Math.pow(solution.y.grid().domain().width(), -order);
        for (TangentEquations.Derived derived : solution.derived) {
            Iterate rate = derived.rate().atFixedX();
            double noise = derived.noise().atFixedX().size(variable);
            double size = Math.max(rate.size(variable), rate.size(variable - order) * perLength);
            double[] series = rate.series(variable);
            double scale = MeasuredRates.scale(size, ROUNDING_MARGIN * noise, tolerance);
            for (int cell = 0; cell < errors.length; cell++) {
                double error = atEnds
                        ? Tails.errorAtEnds(series, TERMS * cell, noise)
                        : Tails.error(series, TERMS * cell, noise);
                errors[cell] = error > errors[cell] * scale ? error / scale : errors[cell];
            }
        }
    }

    @Override
    public Optional<Comparison<MeasuredRates>> compare(OnMesh coarse, OnMesh fine) {
        List<Rate> withNoise = fine.rates();
        fine.derived.forEach(each -> withNoise.add(each.noise()));
        RateObserver.Reading reading = rates.read(fine.y, withNoise);
        double[][][] after = reading.sampled(fine.y.mesh());
        double[][][] before = rates.read(coarse.y, coarse.rates()).sampled(fine.y.mesh());
        HalvingDoubts doubts = HalvingDoubts.of(this, coarse, fine, thoroughIndicators(fine, 0));
        double[][] size = Vectors.zeros(after.length, parameters);
        double[][] truncation = new double[after.length][];
        double[][] rounding = Vectors.zeros(after.length, parameters);
        for (int k = 0; k < after.length; k++) {
            truncation[k] = Observer.differences(before[k], after[k]);
            for (int p = 0; p < parameters; p++) {
                size[k][p] = Vectors.maxNorm(after[k][p]);
                truncation[k][p] = doubts.factor() * truncation[k][p]
                        + (k < equations.form().unknownCount() ? doubts.inThinCells() * size[k][p] : 0);
                rounding[k][p] = ROUNDING_MARGIN
                        * (Vectors.maxNorm(after[k][parameters + p]) + Tolerances.UNIT_ROUNDOFF * size[k][p]);
            }
        }
        MeasuredRates measured = new MeasuredRates(reading.first(parameters), size, truncation, rounding);
        return Optional.of(new Comparison<>(
                measured, measured.relative(truncation, tolerance), measured.relative(rounding, tolerance)));
    }

    @Override
    public SolveFailure singular(OnMesh solution) {
        return CollocationMatrix.singular();
    }
}
