package io.twopoint.solver;

import io.twopoint.core.Budget;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.SolveFailure;
import io.twopoint.scalar.MeshSpec;

/** The entry to the numerics. It keeps no state, and the same task always gives the same solution. */
public final class Solver {
    private Solver() {}

    /**
     * Solves, diagnoses and samples.
     *
     * @throws InvalidProblem if the task makes no sense with its parameters' values
     * @throws SolveFailure if it makes sense but gets no answer
     */
    public static Solution solve(Task task, Budget budget) {
        RunningTask job = new RunningTask(task, budget.holding(Cost.held(task)));
        MeshSpec mesh = task.method().mesh();
        return mesh == null ? AdaptiveRun.solve(job) : MeshRun.solve(job, mesh);
    }
}
