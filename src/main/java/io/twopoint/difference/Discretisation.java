package io.twopoint.difference;

import io.twopoint.expression.Expr;
import io.twopoint.problem.Mesh;
import io.twopoint.problem.Scheme;

/**
 * A difference scheme on a mesh.
 *
 * @param kappa κ as a function of the Péclet number; only the fitted scheme reads it
 */
public record Discretisation(Scheme scheme, Expr kappa, Mesh mesh) {
    public Discretisation on(Mesh other) {
        return new Discretisation(scheme, kappa, other);
    }

    /** A new one, for one thread. */
    public Upwinding upwinding() {
        return new Upwinding(scheme, kappa);
    }
}
