package io.twopoint.system.collocation;

import static io.twopoint.polynomial.GaussRule.STAGES;

import io.twopoint.core.Vectors;
import io.twopoint.system.mesh.Variables;

/**
 * What an iterate misses the {@link CollocationEquations} by, or any other right side for them.
 *
 * @param equations for each function, F at the stages
 * @param stages for each nodal variable, Y - z - h A Y′ at the stages; or no arrays at all, if these are zero
 * @param ends for each nodal variable and cell, next z - z - h bᵀ Y′
 */
record Defects(double[][] equations, double[][] stages, double[][] ends, double[] conditions) {
    /** Zeros, to which sources in the equations, at the nodes and in the conditions can be added. */
    static Defects sources(Variables variables, int cells, int conditions) {
        return new Defects(
                Vectors.zeros(variables.functions(), STAGES * cells),
                new double[0][],
                Vectors.zeros(variables.nodalCount(), cells),
                new double[conditions]);
    }
}
