package io.twopoint.solver;

import io.twopoint.core.Budget;
import io.twopoint.core.Column;
import io.twopoint.core.Warning;
import io.twopoint.expression.Expr;
import io.twopoint.newton.Root;
import io.twopoint.problem.Continuation;
import io.twopoint.scalar.diagnostics.Diagnostics;
import io.twopoint.system.SystemRequest;
import io.twopoint.system.SystemSolution;
import io.twopoint.system.SystemSolver;
import io.twopoint.system.collocation.MeasuredSolve;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.SolutionCurve;
import io.twopoint.system.nonlinear.NoisyIterate;
import java.util.LinkedHashMap;
import java.util.Map;

/** Takes a task through the block engine. */
final class SystemRun {
    private SystemRun() {}

    static Solution solve(Task task, Budget budget) {
        Method method = task.method();
        Expr guess = method.guess();
        Iterate restart = guess == null ? null : SolutionCurve.behind(guess).orElse(null);
        Map<String, Expr> guesses = guess == null || restart != null
                ? method.guesses()
                : Map.of(task.problem().unknowns().get(0), guess);
        Wanted wanted = new Wanted(task.problem(), task.output(), false);
        double[] at = task.output().at();
        SystemSolution solved = SystemSolver.solve(
                new SystemRequest(
                        task.problem(),
                        wanted.quantities(),
                        method.tolerance(),
                        guesses,
                        restart,
                        method.continuation(),
                        at == null ? new double[0] : at),
                budget);
        Solution solution = new SystemReport(solved, wanted, task.output(), at, budget).solution();
        solution = SensitivityRun.add(solution, solved, task, budget);
        Root<NoisyIterate, MeasuredSolve> root = solved.newton();
        Continuation continuation = method.continuation();
        return root == null || continuation == null || root.branchEnd().isEmpty()
                ? solution
                : solution.with(Warning.branchLost(
                        continuation.parameter(), root.branchEnd().getAsDouble()));
    }

    /**
     * Adds the outputs to a solution of the tridiagonal engine. Each must meet the tolerance by itself, and may hold any
     * derivative or integral, so the block engine takes that solution further.
     */
    static Solution withOutputs(Solution scalar, Task task, Budget budget) {
        Wanted wanted = new Wanted(task.problem(), task.output(), true);
        Expr function = scalar.function();
        Map<String, Expr> guesses =
                function == null ? Map.of() : Map.of(task.problem().unknowns().get(0), function);
        SystemSolution solved = SystemSolver.solve(
                new SystemRequest(
                        task.problem(),
                        wanted.quantities(),
                        task.method().tolerance(),
                        guesses,
                        null,
                        null,
                        new double[0]),
                budget);
        Solution solution = scalar.with(
                new SystemReport(solved, wanted, task.output(), scalar.x().toArray(), budget).named());
        for (Warning warning : solved.warnings()) {
            solution = solution.with(warning);
        }
        return SensitivityRun.add(solution, solved, task, budget);
    }

    /** A solution of the tridiagonal engine with its unknown under its own name, as for a system of one equation. */
    static Solution byName(Solution scalar, Task task) {
        String name = task.problem().unknowns().get(0);
        Map<String, Column> curves = new LinkedHashMap<>(Map.of(name, scalar.u()));
        Diagnostics diagnostics = scalar.diagnostics();
        return scalar.with(new NamedResults(
                curves,
                Map.of(),
                diagnostics == null ? null : Map.of(name, diagnostics.error().estimate()),
                null,
                true));
    }
}
