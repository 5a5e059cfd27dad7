package io.twopoint.system.nonlinear;

import io.twopoint.system.collocation.MeshSolve;
import io.twopoint.system.mesh.Iterate;
import java.util.stream.DoubleStream;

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
        return new NoisyIterate(
                solve.solution(),
                solve.noiseLevels(),
                DoubleStream.of(solve.noise().constants()).map(Math::abs).toArray());
    }

    NoisyIterate with(Iterate other) {
        return new NoisyIterate(other, ofVariables, ofConstants);
    }
}
