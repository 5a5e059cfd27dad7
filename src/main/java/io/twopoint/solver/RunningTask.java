package io.twopoint.solver;

import io.twopoint.core.Budget;
import io.twopoint.core.Column;
import io.twopoint.core.Phase;
import io.twopoint.core.Side;
import io.twopoint.core.Warning;
import io.twopoint.expression.Expr;
import io.twopoint.problem.Continuation;
import io.twopoint.scalar.EndAnalysis;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.ScalarProblem;
import io.twopoint.scalar.Scheme;
import io.twopoint.scalar.Soundness;
import io.twopoint.scalar.TrialFunction;
import io.twopoint.scalar.diagnostics.Figures;
import io.twopoint.scalar.diagnostics.Report;
import io.twopoint.scalar.diagnostics.ReportedValues;
import io.twopoint.scalar.diagnostics.Samples;
import io.twopoint.scalar.difference.DifferenceScheme;
import io.twopoint.scalar.difference.Mesh;
import io.twopoint.scalar.difference.Peclet;
import io.twopoint.scalar.nonlinear.Converged;
import io.twopoint.scalar.nonlinear.ScalarNewton;
import io.twopoint.scalar.nonlinear.Uniqueness;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A task on its way through the solver, with the steps that are the same for every scheme. */
final class RunningTask {
    final Task task;
    final Budget budget;
    final ScalarProblem problem;
    private final @Nullable Column points;
    private final @Nullable Expr exact;
    private long phaseStart = System.nanoTime();

    RunningTask(Task task, Budget budget) {
        this.task = task;
        this.budget = budget;
        this.problem = ScalarProblem.of(task.problem());
        double[] at = task.output().at();
        this.points = at == null ? null : Column.of(at);
        Expr given = task.output().exact();
        this.exact = given == null ? null : task.problem().bind(given);
        if (exact != null) {
            Soundness.checkTables(List.of(exact), problem.domain(), TrialFunction.ZERO, 0, budget);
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
        LinearProblem linear = problem.linearise(TrialFunction.ZERO);
        Soundness.checkTables(problem, TrialFunction.ZERO, 0, budget);
        Soundness.checkDiffusion(linear, budget);
        new EndAnalysis(problem, linear).checkUniqueness();
        return linear;
    }

    /** Newton's method from the caller's guess, or along the caller's continuation. */
    <T, R> Converged<R> iterate(ScalarNewton<T, R> solver, double tolerance) {
        Soundness.checkFixedDiffusion(problem, budget);
        Expr guess = task.method().guess();
        Continuation continuation = task.method().continuation();
        return continuation == null
                ? solver.solve(problem, guess == null ? null : task.problem().bind(guess), tolerance)
                : solver.solveByContinuation(task.problem(), continuation, guess, tolerance);
    }

    /**
     * The checks on a nonlinear problem that had to wait for its solution.
     *
     * @param slack the solution's relative error
     */
    void checkAlong(Converged<?> converged, LinearProblem jacobian, double slack) {
        Soundness.checkTables(problem, converged.state(), slack, budget);
        Soundness.checkDiffusionSign(jacobian, budget);
        new EndAnalysis(problem, jacobian).checkUniqueness();
        Uniqueness.refuseFlatFamily(problem, converged.state());
    }

    /** The scheme asked for on this mesh; or else central differences, if this problem meets the Péclet condition, or Il'in's. */
    Scheme schemeFor(LinearProblem linear, Mesh mesh) {
        Scheme asked = task.method().scheme();
        return asked != null
                ? asked
                : new Peclet(linear, budget).on(mesh).meetsCondition() ? Scheme.CENTRAL : Scheme.ILIN;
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
        return Column.of(Samples.of(name, function, problem.domain(), x, budget));
    }

    @Nullable
    Column exactAt(Column x) {
        return exact != null && wants(Output.Extra.EXACT) ? sample("exact", exact, x) : null;
    }

    Report.Request diagnosticsRequest(Column x, Column u) {
        return new Report.Request(
                problem,
                exact,
                wants(Output.Extra.TRUNCATION) ? x : null,
                points == null ? null : new ReportedValues(x, u));
    }

    /**
     * u' at the reported points, if it is asked for. At an end it is the summary's slope, which is the more accurate. An
     * array can have no gap, so where that slope is unbounded the entry stays, and a warning is added.
     */
    @Nullable
    Column derivative(Supplier<Expr> slope, Column x, Figures figures, List<Warning> warnings) {
        if (!wants(Output.Extra.DERIVATIVE)) {
            return null;
        }
        double[] values = Samples.of("The derivative", slope.get(), problem.domain(), x, budget);
        double[] point = new double[1];
        Set<Side> unbounded = EnumSet.noneOf(Side.class);
        for (int i = 0; i < values.length; i++) {
            x.read(i, 1, point);
            Side side = point[0] < problem.domain().middle() ? Side.LEFT : Side.RIGHT;
            if (point[0] == side.of(problem.domain())) {
                Double atEnd = figures.slope(side);
                if (atEnd != null) {
                    values[i] = atEnd;
                } else if (unbounded.add(side)) {
                    warnings.add(
                            new Warning(
                                    Warning.Code.LAYER_UNRESOLVED,
                                    "u' has no finite limit at the " + side.field()
                                            + " end, so the entry of derivative there only gives the slope across the last cell. Leave that point out of at."));
                }
            }
        }
        return Column.of(values);
    }

    /** With a warning if a continuation lost its branch on the way, or if another solution may be the one wanted. */
    Solution withNewtonWarnings(Solution solution, @Nullable Converged<?> converged) {
        if (converged == null) {
            return solution;
        }

        Solution warned = OtherSolutions.of(this, solution).map(solution::with).orElse(solution);
        return converged.branchEnd().isEmpty()
                ? warned
                : LostBranch.warn(task, warned, converged.branchEnd().getAsDouble(), budget);
    }

    static Solution.@Nullable Newton newtonSummary(@Nullable Converged<?> converged, IntSupplier morseIndex) {
        return converged == null
                ? null
                : new Solution.Newton(
                        converged.iterations(), converged.residual(), converged.steps(), morseIndex.getAsInt());
    }
}
