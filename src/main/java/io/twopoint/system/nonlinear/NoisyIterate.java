package io.twopoint.system.nonlinear;

import io.twopoint.system.collocation.MeshSolve;
import io.twopoint.system.mesh.Iterate;

/**
 * An iterate of Newton's method, with the size of the rounding error in each variable and constant. Changes below that
 * are no changes, which lets an unknown whose true value is zero converge.
 */
public record NoisyIterate(Iterate iterate, double[] ofVariables, double[] ofConstants) {
    public static NoisyIterate exact(Iterate iterate) {
        return new NoisyIterate(
                iterate, new double[iterate.variables().count()], new double[iterate.constants().length]);
    }

    static NoisyIterate of(MeshSolve solve) {
        double[] ofConstants = solve.noise().constants().clone();
        for (int k = 0; k < ofConstants.length; k++) {
            ofConstants[k] = Math.abs(ofConstants[k]);
        }
        return new NoisyIterate(solve.solution(), solve.noiseLevels(), ofConstants);
    }

    NoisyIterate with(Iterate other) {
        return new NoisyIterate(other, ofVariables, ofConstants);
    }
}
