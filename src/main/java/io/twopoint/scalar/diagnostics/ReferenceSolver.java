package io.twopoint.scalar.diagnostics;

import io.twopoint.core.SolveFailure;
import io.twopoint.scalar.collocation.Approximation;

/** Solves a problem again, adaptively and more accurately, to stand in for its true solution. */
@FunctionalInterface
public interface ReferenceSolver {
    /**
     * The best that can be had for this tolerance.
     *
     * @throws SolveFailure if there is nothing
     */
    Approximation solve(double tolerance);
}
