package io.twopoint.study;

import static java.util.Objects.requireNonNull;

import io.twopoint.core.Budget;
import io.twopoint.core.Column;
import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Program;
import io.twopoint.linear.tridiagonal.TridiagonalRows;
import io.twopoint.scalar.MeshSpec;
import io.twopoint.scalar.Scheme;
import io.twopoint.solver.Method;
import io.twopoint.solver.Output;
import io.twopoint.solver.Solution;
import io.twopoint.solver.Task;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a convergence study measures its errors against: the caller's exact solution, or else an adaptive one.
 *
 * @param computed none if the task has an exact solution
 * @param resolution relative to max |u|; an error below it cannot be told from the reference's own
 */
record Reference(Task task, @Nullable Expr computed, double resolution) {
    /** Tried in turn, since an ill-conditioned problem cannot reach the tightest. */
    static final List<Double> TOLERANCES = List.of(1e-12, 1e-10, 1e-8, 1e-6);

    private static final double ROUND_OFF = 1e-13;

    static Reference of(Task task, Solves solves, Budget budget) {
        if (task.output().exact() != null) {
            return new Reference(task, null, ROUND_OFF);
        }
        Method given = task.method();
        Output functionOnly =
                new Output(null, new double[] {task.problem().domain().low()}, Set.of(), false);
        for (int k = 0; ; k++) {
            double tolerance = TOLERANCES.get(k);
            Method method = new Method(Scheme.ADAPTIVE, null, null, tolerance, given.guess(), given.continuation());
            try {
                Solution solution = solves.solve(new Task(task.problem(), method, functionOnly), budget);
                // The meshes start from it, so that a nonlinear problem is compared on one branch.
                Method onMesh =
                        solution.newton() == null ? given : given.startingFrom(requireNonNull(solution.function()));
                return new Reference(new Task(task.problem(), onMesh, task.output()), solution.function(), tolerance);
            } catch (SolveFailure failure) {
                if (failure.code() != SolveFailure.Code.TOLERANCE_NOT_MET) {
                    throw failure;
                } else if (k + 1 == TOLERANCES.size()) {
                    throw new SolveFailure(
                            failure.code(),
                            "There is no reference to measure errors against, so give exact. " + failure.getMessage());
                }
            }
        }
    }

    /** The solve on one mesh, with what {@link #errorOf} needs in its output. */
    Task on(Scheme scheme, MeshSpec mesh) {
        Method given = task.method();
        Expr kappa = scheme == Scheme.FITTED ? given.upwindFunction() : null;
        Set<Output.Extra> include = computed == null ? Set.of(Output.Extra.EXACT) : Set.of();
        return new Task(
                task.problem(),
                new Method(scheme, mesh, kappa, given.tolerance(), given.guess(), given.continuation()),
                new Output(task.output().exact(), null, include, task.output().diagnostics()));
    }

    /** The largest error at the nodes. */
    double errorOf(Solution solution, Budget budget) {
        Column truth = computed == null
                ? requireNonNull(solution.exact())
                : Column.of(Program.of(computed).map(solution.x(), budget));
        double[] expected = new double[TridiagonalRows.BLOCK];
        double[] u = new double[TridiagonalRows.BLOCK];
        double worst = 0;
        for (int from = 0; from < truth.size(); from += TridiagonalRows.BLOCK) {
            budget.check();
            int count = Math.min(TridiagonalRows.BLOCK, truth.size() - from);
            truth.read(from, count, expected);
            solution.u().read(from, count, u);
            for (int i = 0; i < count; i++) {
                worst = Math.max(worst, Math.abs(u[i] - expected[i]));
            }
        }
        if (!Double.isFinite(worst)) {
            throw new SolveFailure(SolveFailure.Code.NOT_FINITE, "The error overflows. Check exact, or rescale u.");
        }
        return worst;
    }
}
