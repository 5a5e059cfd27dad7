package io.twopoint.newton;

import io.twopoint.difference.Assembly;
import io.twopoint.difference.DifferenceSolver;
import io.twopoint.difference.Discretisation;
import io.twopoint.difference.MeshSolution;
import io.twopoint.difference.MeshState;
import io.twopoint.expression.Expr;
import io.twopoint.problem.Budget;
import io.twopoint.problem.Instance;
import io.twopoint.problem.LinearProblem;
import io.twopoint.problem.Mesh;
import io.twopoint.problem.Side;
import io.twopoint.problem.State;
import java.util.Arrays;

/** Newton's method on the difference equations of a fixed mesh. */
public record MeshSpace(Instance instance, Discretisation discretisation, Budget budget)
        implements Space<MeshState, MeshSolution> {
    private static final int SAMPLES = 512;

    @Override
    public MeshState start(Expr guess) {
        return MeshState.sampling(guess, discretisation, budget);
    }

    @Override
    public Expr function(MeshState trial) {
        return trial.plain().u();
    }

    @Override
    public State state(MeshState trial) {
        return trial.upwinded(instance, budget);
    }

    @Override
    public MeshState solve(LinearProblem problem, MeshState from, double accuracy) {
        return solveLike(problem, from);
    }

    @Override
    public MeshState solveLike(LinearProblem problem, MeshState model) {
        return solveAndCheck(problem, model, 0).trial();
    }

    @Override
    public Checked<MeshState, MeshSolution> solveAndCheck(LinearProblem problem, MeshState from, double tolerance) {
        MeshSolution solution = DifferenceSolver.solve(new Assembly(problem, discretisation, budget));
        MeshState trial =
                new MeshState(discretisation, solution.u(), solution.slopeAt(Side.LEFT), solution.slopeAt(Side.RIGHT));
        MeshSolution.General general = solution.general();
        // Rounding adds up along the mesh like a random walk.
        double rounding =
                Math.max(general == null ? 0 : general.rounding(), 8 * Math.ulp(1.0) * Math.sqrt(solution.u().length));
        return new Checked<>(trial, solution, rounding * size(trial), general == null ? 1 : general.amplification());
    }

    @Override
    public MeshState between(MeshState from, MeshState to, double share) {
        double[] u = new double[from.u().length];
        Arrays.setAll(u, i -> from.u()[i] + share * (to.u()[i] - from.u()[i]));
        return new MeshState(
                discretisation,
                u,
                from.leftSlope() + share * (to.leftSlope() - from.leftSlope()),
                from.rightSlope() + share * (to.rightSlope() - from.rightSlope()));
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
    public double[] samples(MeshState trial) {
        Mesh mesh = discretisation.mesh();
        double[] x = new double[Math.min(SAMPLES, mesh.intervals() - 1)];
        Arrays.setAll(x, k -> mesh.node(1 + (int) ((long) k * (mesh.intervals() - 2) / Math.max(1, x.length - 1))));
        return x;
    }
}
