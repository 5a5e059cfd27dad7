package io.twopoint.scalar.difference;

import io.twopoint.expression.Expr;
import io.twopoint.scalar.Scheme;

/**
 * A difference scheme on a mesh.
 *
 * @param kappa κ as a function of the Péclet number; only the fitted scheme reads it
 */
public record DifferenceScheme(Scheme scheme, Expr kappa, Mesh mesh) {
    public DifferenceScheme on(Mesh other) {
        return new DifferenceScheme(scheme, kappa, other);
    }

    /** A new one, for one thread. */
    public Upwinding upwinding() {
        return new Upwinding(scheme, kappa);
    }
}
