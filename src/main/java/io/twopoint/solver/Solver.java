package io.twopoint.solver;

import io.twopoint.core.Budget;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.SolveFailure;
import io.twopoint.problem.Continuation;
import io.twopoint.scalar.MeshSpec;

/**
 * The entry to the numerics. It keeps no state, and the same task always gives the same solution. One second-order
 * equation with a condition at each end goes to the tridiagonal engine, and every other problem to the block engine.
 */
public final class Solver {
    private Solver() {}

    /**
     * Solves, diagnoses and samples.
     *
     * @throws InvalidProblem if the task makes no sense with its parameters' values
     * @throws SolveFailure if it makes sense but gets no answer
     */
    public static Solution solve(Task task, Budget budget) {
        Continuation continuation = task.method().continuation();
        // A short continuation is a step of a sweep, which has a walk of its own.
        return continuation == null || continuation.isShort()
                ? solveAsGiven(task, budget)
                : BranchWalk.solve(task, continuation, budget);
    }

    /** The engine steps through a continuation, if there is one, with no regard for its branch. */
    static Solution solveAsGiven(Task task, Budget budget) {
        Budget rest = budget.holding(Cost.held(task));
        if (!task.problem().isSingleSecondOrder()) {
            return SystemRun.solve(task, rest);
        }
        MeshSpec mesh = task.method().mesh();
        if (mesh != null) {
            return MeshRun.solve(new RunningTask(task, rest), mesh);
        }
        Solution solution = DegenerateLaws.solve(task, rest);
        if (solution.named() != null) {
            return solution;
        }
        Output output = task.output();
        if (!output.outputs().isEmpty() || (output.namedCurves() && solution.derivative() != null)) {
            return SystemRun.withOutputs(solution, task, rest);
        }
        return SensitivityRun.add(output.namedCurves() ? SystemRun.byName(solution, task) : solution, task, rest);
    }
}
