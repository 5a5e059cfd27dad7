package io.twopoint.system.branch;

import io.twopoint.system.collocation.MeshSolve;
import io.twopoint.system.mesh.Iterate;

/** A solution, and on the same mesh the direction in which its curve goes on. */
public record BranchPoint(Iterate y, Iterate tangent) {
    /** Two solutions this close in the scaled norm are the same. */
    static final double SAME = 1e-4;

    static BranchPoint of(MeshSolve solve) {
        return new BranchPoint(solve.solution(), solve.matrix().tangent());
    }

    BranchPoint reversed() {
        return new BranchPoint(y, tangent.times(-1));
    }
}
