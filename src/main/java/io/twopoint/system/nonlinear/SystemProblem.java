package io.twopoint.system.nonlinear;

import io.twopoint.adaptive.Refinement;
import io.twopoint.continuation.NonlinearProblem;
import io.twopoint.continuation.PseudoTransient;
import io.twopoint.core.Budget;
import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Expr;
import io.twopoint.newton.Magnitudes;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.system.collocation.CollocationEquations;
import io.twopoint.system.collocation.CollocationMatrix;
import io.twopoint.system.collocation.LinearisedProblem;
import io.twopoint.system.collocation.MeasuredSolve;
import io.twopoint.system.collocation.MeshPlanner;
import io.twopoint.system.collocation.MeshSolve;
import io.twopoint.system.mesh.CellMesh;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.output.Estimate;
import io.twopoint.system.output.Observer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A problem in canonical form as a system for Newton's method. Each step linearises the differential equations about the
 * current functions, and solves that on a mesh which is refined until it resolves the step. The iteration so follows the
 * equations, and not the artefacts of a coarse mesh. The norms are over the caller's unknowns and parameters to be found.
 */
public final class SystemProblem implements NonlinearProblem<NoisyIterate, MeasuredSolve> {
    /** The most cells of an unhalved mesh, and the most heap that they may take. */
    private static final int MAX_CELLS = 50_000;

    private static final long MAX_BYTES = 1L << 29;

    /** A step may add this many cells to four times those it has. One that needs more is on its way to nowhere. */
    private static final int MAX_NEW_CELLS = 1000;

    /** A change of up to this many times the rounding error counts as none. */
    private static final double NOISE_MARGIN = 8;

    private final CollocationEquations equations;
    private final Observer observer;

    private final FirstGuess guesses;
    private final MeshPlanner planner;
    private final PoleGuard poles;
    private final int unknowns;
    private final int components;

    /** @param guesses has the partition, and what the caller said about the solution */
    public SystemProblem(CanonicalForm form, Observer observer, FirstGuess guesses, Budget budget) {
        this(new CollocationEquations(form, budget), observer, guesses, null);
    }

    private SystemProblem(
            CollocationEquations equations, Observer observer, FirstGuess guesses, @Nullable MeshPlanner planner) {
        this.equations = equations;
        this.observer = observer;
        this.guesses = guesses;

        this.planner = planner != null ? planner : new MeshPlanner(equations, observer.expressions());
        this.poles = new PoleGuard(equations.form().residuals(), equations.budget());
        this.unknowns = equations.form().unknownCount();
        this.components = unknowns + equations.form().source().solveFor().size();
    }

    /** The same equations between other cuts. */
    public SystemProblem with(FirstGuess other) {
        return new SystemProblem(equations, observer, other, planner);
    }

    /** The same conditions with other equations. */
    SystemProblem withResiduals(List<Expr> residuals) {
        return new SystemProblem(equations.form().withResiduals(residuals), observer, guesses, equations.budget());
    }

    /**
     * The equations of a step in time, on meshes that are planned for the steady ones. The frozen roots of a short step would
     * ask for thin layers at both ends, but the state meets its conditions already, so those layers have no height. Where a
     * law degenerates they may be real, and the step gets a plan of its own.
     */
    SystemProblem withTimeStep(List<Expr> residuals) {
        CanonicalForm form = equations.form();
        return new SystemProblem(
                new CollocationEquations(form.withResiduals(residuals), equations.budget()),
                observer,
                guesses,
                form.degenerates() ? null : planner);
    }

    public CollocationEquations equations() {
        return equations;
    }

    public Observer observer() {
        return observer;
    }

    public FirstGuess guesses() {
        return guesses;
    }

    private int maxCells() {
        return (int) Math.min(MAX_CELLS, MAX_BYTES / equations.bytesPerCell());
    }

    private MeshSolve firstSolve(LinearisedProblem linear, NoisyIterate at, double accuracy) {
        if (!at.iterate().grid().isOrdered()) {
            throw new SolveFailure(
                    SolveFailure.Code.NOT_CONVERGED, "it moved a free point past another point, or past an end");
        }
        CellMesh mesh =
                planner.plan(at.iterate(), observer.unknownIndicators(at.iterate(), at.ofVariables()), accuracy);
        if (mesh.size() > maxCells()) {
            throw new SolveFailure(
                    SolveFailure.Code.TOLERANCE_NOT_MET,
                    "The problem has more breaks, layers or waves than the " + maxCells()
                            + " cells that a system of this size may have. Shorten the domain, or thin its tables out.");
        }
        return linear.solveOn(mesh);
    }

    /** Solves the problem linearised at an iterate, which for a linear problem is the problem itself. */
    public MeasuredSolve solveLinearised(NoisyIterate at, double tolerance) {
        LinearisedProblem linear = LinearisedProblem.nearSolution(equations, observer, at.iterate());
        return new Refinement<>(linear).solve(firstSolve(linear, at, tolerance), tolerance, maxCells());
    }

    @Override
    public Step<NoisyIterate> step(NoisyIterate at, double accuracy) {
        LinearisedProblem linear = new LinearisedProblem(equations, observer, at.iterate());
        MeshSolve first = firstSolve(linear, at, accuracy);
        int limit = Math.min(maxCells(), MAX_NEW_CELLS + 4 * Math.min(linear.cells(first), 2 * MAX_NEW_CELLS));
        MeshSolve solve =
                new Refinement<>(linear).refine(first, accuracy, Math.max(limit, linear.cells(first) + MAX_NEW_CELLS));
        if (linear.cells(solve) >= Math.max(limit, linear.cells(first) + MAX_NEW_CELLS)) {
            throw new SolveFailure(
                    SolveFailure.Code.TOLERANCE_NOT_MET,
                    "The linearised equations have more waves or layers than can be followed.");
        }
        NoisyIterate target = NoisyIterate.of(solve);
        return new Step<>() {
            @Override
            public NoisyIterate target() {
                return target;
            }

            @Override
            public NoisyIterate simplified(NoisyIterate trial) {
                Iterate y = trial.iterate().on(solve.solution().mesh());
                return target.with(y.plus(1, solve.matrix().correction(y)));
            }

            @Override
            public boolean crossesPole(NoisyIterate trial) {
                return !trial.iterate().grid().isOrdered()
                        || poles.liesBetween(solve.matrix().base(), trial.iterate());
            }

            /** The Jacobian of a system is not symmetric, so only the sign of its determinant tells branches apart. */
            @Override
            public int branchIndex() {
                return solve.matrix().determinant().sign() < 0 ? 1 : 0;
            }
        };
    }

    @Override
    public CheckedStep<NoisyIterate, MeasuredSolve> checkedStep(NoisyIterate at, double tolerance) {
        MeasuredSolve measured = solveLinearised(at, tolerance);
        NoisyIterate target = NoisyIterate.of(measured.solve());
        Magnitudes error = componentwise(measured.estimate()::error);
        return new CheckedStep<>(target, measured, error, measured.conditionNumber(), () -> {
            // The simplified Newton correction is the residual in the units of the solution.
            Iterate y = target.iterate();
            double next = distance(
                            target, target.with(y.plus(1, measured.solve().nextCorrection())))
                    .relativeTo(size(target));
            return new Residual(next, next <= tolerance);
        });
    }

    @Override
    public NoisyIterate interpolate(NoisyIterate from, NoisyIterate to, double fraction) {
        Iterate start = from.iterate().on(to.iterate().mesh());
        return from.with(start.plus(fraction, to.iterate().plus(-1, start)));
    }

    @Override
    public Magnitudes size(NoisyIterate y) {
        return componentwise(k -> Estimate.scale(
                Math.max(magnitude(y.iterate(), k), magnitude(y.iterate(), observer.partner(k))),
                noise(y, k),
                observer.tolerance()));
    }

    @Override
    public Magnitudes distance(NoisyIterate a, NoisyIterate b) {
        CellMesh finer = a.iterate().cells() > b.iterate().cells()
                ? a.iterate().mesh()
                : b.iterate().mesh();
        Iterate first = a.iterate().on(finer);
        Iterate second = b.iterate().on(finer);
        return componentwise(k -> Math.max(
                0,
                (k < unknowns
                                ? first.distance(second, first.variables().of(k, 0))
                                : Math.abs(first.constants()[k - unknowns] - second.constants()[k - unknowns]))
                        - NOISE_MARGIN
                                * Math.min(
                                        noise(b, k), Math.max(magnitude(a.iterate(), k), magnitude(b.iterate(), k)))));
    }

    private Magnitudes componentwise(IntToDoubleFunction value) {
        double[] values = new double[components];
        Arrays.setAll(values, value);
        return new Magnitudes(values);
    }

    private double magnitude(Iterate y, int k) {
        return k < unknowns ? y.size(y.variables().of(k, 0)) : Math.abs(y.constants()[k - unknowns]);
    }

    private double noise(NoisyIterate y, int k) {
        return k < unknowns ? y.ofVariables()[y.iterate().variables().of(k, 0)] : y.ofConstants()[k - unknowns];
    }

    /** The length of the next Newton step, which is the residual in the units of the solution. */
    @Override
    public double relativeResidual(NoisyIterate y) {
        NoisyIterate next =
                NoisyIterate.exact(y.iterate().plus(1, new CollocationMatrix(equations, y.iterate()).correction()));
        return distance(y, next).relativeTo(size(y).max(size(next)));
    }

    @Override
    public NoisyIterate adopt(NoisyIterate neighbour) {
        Iterate y = guesses.adopt(neighbour.iterate());
        return guesses.fits(neighbour.iterate()) ? neighbour.with(y) : NoisyIterate.exact(y);
    }

    @Override
    public Iterable<NoisyIterate> defaultGuesses() {
        return () -> guesses.all().map(NoisyIterate::exact).iterator();
    }

    @Override
    public Optional<Homotopy<NoisyIterate, MeasuredSolve>> homotopy(NoisyIterate guess) {
        return Embeddings.addedDiffusion(this, guess.iterate());
    }

    @Override
    public PseudoTransient.Evolution<NoisyIterate> evolution(NoisyIterate at) {
        return Embeddings.inTime(this, at);
    }
}
