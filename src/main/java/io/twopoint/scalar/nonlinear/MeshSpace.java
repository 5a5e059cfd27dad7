package io.twopoint.scalar.nonlinear;

import io.twopoint.core.Budget;
import io.twopoint.core.Interval;
import io.twopoint.core.Side;
import io.twopoint.expression.Expr;
import io.twopoint.scalar.EndAnalysis;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.ScalarProblem;
import io.twopoint.scalar.TrialFunction;
import io.twopoint.scalar.diagnostics.Samples;
import io.twopoint.scalar.difference.Assembly;
import io.twopoint.scalar.difference.DifferenceScheme;
import io.twopoint.scalar.difference.DifferenceSolver;
import io.twopoint.scalar.difference.Differences;
import io.twopoint.scalar.difference.Mesh;
import io.twopoint.scalar.difference.MeshSolution;
import io.twopoint.scalar.difference.MeshState;
import java.util.Arrays;
import java.util.Optional;

/** Newton's method on the difference equations of a fixed mesh. */
public record MeshSpace(ScalarProblem problem, DifferenceScheme discretisation, Budget budget)
        implements FunctionSpace<MeshState, MeshSolution> {
    private static final int SAMPLES = 512;

    /** Every node, of a mesh that is too small to start from an adaptive solution. */
    private static final int SAMPLES_AT_SWITCHES = 8192;

    @Override
    public MeshState start(Expr guess) {
        return MeshState.sampling(guess, discretisation, budget);
    }

    @Override
    public Expr function(MeshState trial) {
        return trial.plain().u();
    }

    @Override
    public Interval domain(MeshState trial) {
        Mesh mesh = trial.discretisation().mesh();
        return new Interval(mesh.node(0), mesh.node(mesh.intervals()));
    }

    @Override
    public TrialFunction state(MeshState trial) {
        return trial.upwinded(problem, budget);
    }

    @Override
    public Solved<MeshState> solve(LinearProblem linear, MeshState from, double accuracy) {
        Checked<MeshState, MeshSolution> solved = solveAndCheck(linear, from, 0);
        return new Solved<>(solved.trial(), solved.result()::morseIndex);
    }

    @Override
    public MeshState solveOnMeshOf(LinearProblem linear, MeshState model) {
        return solveAndCheck(linear, model, 0).trial();
    }

    @Override
    public Checked<MeshState, MeshSolution> solveAndCheck(LinearProblem linear, MeshState from, double tolerance) {
        MeshSolution solution = DifferenceSolver.solve(
                new Assembly(new EndAnalysis(problem, linear).forDifferences(), discretisation, budget));
        MeshState trial = new MeshState(
                discretisation, solution.u(), endSlope(solution, Side.LEFT), endSlope(solution, Side.RIGHT));
        MeshSolution.General general = solution.general();
        // Rounding adds up along the mesh like a random walk.
        double rounding =
                Math.max(general == null ? 0 : general.rounding(), 8 * Math.ulp(1.0) * Math.sqrt(solution.u().length));
        return new Checked<>(trial, solution, rounding * size(trial), general == null ? 1 : general.conditionNumber());
    }

    /**
     * Where u is given, the slope is no unknown of the scheme, and the next step linearises about that of the first chord.
     * Feeding back the slope of the half-cell balance would start an iteration of its own, which may have no fixed point.
     */
    private static double endSlope(MeshSolution solution, Side side) {
        Mesh mesh = solution.assembly().mesh();
        return solution.assembly().problem().condition(side).isDirichlet()
                ? new Differences(mesh, solution.u()).secant(side == Side.LEFT ? 0 : mesh.intervals() - 1)
                : solution.slopeAt(side);
    }

    @Override
    public MeshState interpolate(MeshState from, MeshState to, double fraction) {
        double[] u = new double[from.u().length];
        Arrays.setAll(u, i -> from.u()[i] + fraction * (to.u()[i] - from.u()[i]));
        return new MeshState(
                discretisation,
                u,
                from.leftSlope() + fraction * (to.leftSlope() - from.leftSlope()),
                from.rightSlope() + fraction * (to.rightSlope() - from.rightSlope()));
    }

    @Override
    public double distance(MeshState a, MeshState b) {
        double largest = 0;
        for (int i = 0; i < a.u().length; i++) {
            largest = Math.max(largest, Math.abs(a.u()[i] - b.u()[i]));
        }
        return largest;
    }

    @Override
    public double size(MeshState trial) {
        double largest = 0;
        for (double value : trial.u()) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    @Override
    public Samples samples(MeshState trial) {
        return spread(SAMPLES);
    }

    @Override
    public Optional<Samples> samplesAtSwitches(MeshState trial) {
        return problem.switchesWithU() ? Optional.of(spread(SAMPLES_AT_SWITCHES)) : Optional.empty();
    }

    private Samples spread(int maxCount) {
        Mesh mesh = discretisation.mesh();
        int inner = mesh.intervals() - 1;
        double[] x = new double[Math.min(maxCount, inner)];
        double[] widths = new double[x.length];
        for (int k = 0; k < x.length; k++) {
            int node = 1 + (int) ((long) k * (inner - 1) / Math.max(1, x.length - 1));
            x[k] = mesh.node(node);
            widths[k] = mesh.width(node) * inner / x.length;
        }
        return new Samples(x, widths);
    }
}
