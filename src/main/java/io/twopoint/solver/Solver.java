package io.twopoint.solver;

import io.twopoint.problem.Budget;
import io.twopoint.problem.InvalidProblem;
import io.twopoint.problem.MeshSpec;
import io.twopoint.problem.SolveFailure;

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
        Job job = new Job(task, budget.holding(Cost.held(task)));
        MeshSpec mesh = task.method().mesh();
        return mesh == null ? AdaptiveRun.solve(job) : MeshRun.solve(job, mesh);
    }
}
