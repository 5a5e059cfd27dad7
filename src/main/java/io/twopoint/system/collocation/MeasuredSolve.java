package io.twopoint.system.collocation;

import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.output.Estimate;

/**
 * A solution whose error has been measured, by halving every cell and by perturbing the equations.
 *
 * @param solve on the halved mesh
 * @param worst where the mesh is least adequate
 */
public record MeasuredSolve(MeshSolve solve, Estimate estimate, double conditionNumber, double worst) {
    public Iterate solution() {
        return solve.solution();
    }

    public MeasuredSolve with(Estimate other) {
        return new MeasuredSolve(solve, other, conditionNumber, worst);
    }
}
