package io.twopoint.solver;

import io.twopoint.core.Budget;
import io.twopoint.core.Column;
import io.twopoint.core.Phase;
import io.twopoint.core.Side;
import io.twopoint.core.Warning;
import io.twopoint.expression.Expr;
import io.twopoint.problem.Continuation;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.RegularSingularPoint;
import io.twopoint.scalar.ScalarProblem;
import io.twopoint.scalar.Scheme;
import io.twopoint.scalar.Soundness;
import io.twopoint.scalar.TrialFunction;
import io.twopoint.scalar.diagnostics.Report;
import io.twopoint.scalar.diagnostics.Samples;
import io.twopoint.scalar.difference.DifferenceScheme;
import io.twopoint.scalar.difference.Mesh;
import io.twopoint.scalar.difference.Peclet;
import io.twopoint.scalar.nonlinear.Converged;
import io.twopoint.scalar.nonlinear.ScalarNewton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A task on its way through the solver, with the steps that are the same for every scheme. */
final class RunningTask {
    final Task task;
    final Budget budget;
    final ScalarProblem instance;
    private final @Nullable Column points;
    private final @Nullable Expr exact;
    private long phaseStart = System.nanoTime();

    RunningTask(Task task, Budget budget) {
        this.task = task;
        this.budget = budget;
        this.instance = ScalarProblem.of(task.problem());
        double[] at = task.output().at();
        this.points = at == null ? null : Column.of(at);
        Expr given = task.output().exact();
        this.exact = given == null ? null : task.problem().bind(given);
        if (exact != null) {
            Soundness.checkTables(List.of(exact), instance.domain(), TrialFunction.ZERO, 0, budget);
        }
    }

    /** Books the time since the last phase ended. */
    void finish(Phase phase) {
        long now = System.nanoTime();
        budget.spent(phase, now - phaseStart);
        phaseStart = now;
    }

    /** A linear problem's coefficients, checked. */
    LinearProblem linear() {
        LinearProblem problem = instance.linearise(TrialFunction.ZERO);
        Soundness.checkTables(instance, TrialFunction.ZERO, 0, budget);
        Soundness.checkDiffusion(problem, budget);
        return problem;
    }

    /** Newton's method from the caller's guess, or along the caller's continuation. */
    <T, R> Converged<R> iterate(ScalarNewton<T, R> solver, double tolerance) {
        Soundness.checkFixedDiffusion(instance, budget);
        Expr guess = task.method().guess();
        Continuation continuation = task.method().continuation();
        return continuation == null
                ? solver.solve(instance, guess == null ? null : task.problem().bind(guess), tolerance)
                : solver.solveByContinuation(task.problem(), continuation, guess, tolerance);
    }

    /**
     * The checks on a nonlinear problem that had to wait for its solution.
     *
     * @param slack the solution's relative error
     */
    void checkAlong(Converged<?> converged, LinearProblem jacobian, double slack) {
        Soundness.checkTables(instance, converged.state(), slack, budget);
        Soundness.checkDiffusionSign(jacobian, budget);
    }

    void checkAxes(LinearProblem problem, Expr u, double size) {
        for (Side side : Side.values()) {
            if (!problem.condition(side).isDirichlet()) {
                RegularSingularPoint.of(problem, side)
                        .ifPresent(axis -> axis.check(problem, u.valueAt(side.of(instance.domain())), size));
            }
        }
    }

    /** The scheme asked for on this mesh; or else central differences, if this problem meets the Péclet condition, or Il'in's. */
    Scheme schemeFor(LinearProblem problem, Mesh mesh) {
        Scheme asked = task.method().scheme();
        return asked != null
                ? asked
                : new Peclet(problem, budget).on(mesh).meetsCondition() ? Scheme.CENTRAL : Scheme.ILIN;
    }

    DifferenceScheme discretisation(Scheme scheme, Mesh mesh) {
        Expr kappa = task.method().upwindFunction();
        return new DifferenceScheme(
                scheme, kappa == null ? Expr.ONE : task.problem().bind(kappa), mesh);
    }

    /** The caller's points, if there are any. */
    @Nullable
    Column points() {
        return points;
    }

    boolean wants(Output.Extra extra) {
        return task.output().include().contains(extra);
    }

    Column sample(String name, Expr function, Column x) {
        return Column.of(Samples.of(name, function, instance.domain(), x, budget));
    }

    @Nullable
    Column exactAt(Column x) {
        return exact != null && wants(Output.Extra.EXACT) ? sample("exact", exact, x) : null;
    }

    Report.Request diagnosticsRequest(Column x) {
        return new Report.Request(exact, wants(Output.Extra.TRUNCATION) ? x : null);
    }

    /** With a warning if the continuation lost its branch on the way. */
    Solution withBranchWarning(Solution solution, @Nullable Converged<?> converged) {
        Continuation continuation = task.method().continuation();
        return converged == null
                        || continuation == null
                        || converged.branchEnd().isEmpty()
                ? solution
                : solution.with(Warning.branchLost(
                        continuation.parameter(), converged.branchEnd().getAsDouble()));
    }

    static Solution.@Nullable Newton newtonSummary(@Nullable Converged<?> converged) {
        return converged == null
                ? null
                : new Solution.Newton(converged.iterations(), converged.residual(), converged.steps());
    }
}
