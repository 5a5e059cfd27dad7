package io.twopoint.diagnostics;

import io.twopoint.collocation.Approximation;
import io.twopoint.problem.SolveFailure;

/** Solves a fixed-mesh problem again, adaptively, to stand in for its true solution. */
@FunctionalInterface
public interface ReferenceSolver {
    /**
     * The best that can be had for this tolerance.
     *
     * @throws SolveFailure if there is nothing
     */
    Approximation solve(double tolerance);
}
