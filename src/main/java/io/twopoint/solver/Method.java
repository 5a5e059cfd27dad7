package io.twopoint.solver;

import io.twopoint.expression.Expr;
import io.twopoint.problem.Continuation;
import io.twopoint.scalar.MeshSpec;
import io.twopoint.scalar.Scheme;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to solve a problem.
 *
 * @param scheme none lets the solver choose: central or Il'in with a mesh, adaptive without
 * @param mesh none for the adaptive scheme
 * @param upwindFunction κ for the fitted scheme, with the Péclet number as its variable
 * @param tolerance of the adaptive scheme, relative to max |u|
 * @param guess where Newton's method starts, if there is one unknown
 * @param guesses the same by name, if there are several; not all need one
 */
public record Method(
        @Nullable Scheme scheme,
        @Nullable MeshSpec mesh,
        @Nullable Expr upwindFunction,
        double tolerance,
        @Nullable Expr guess,
        @Nullable Continuation continuation,
        Map<String, Expr> guesses) {

    public static final double DEFAULT_TOLERANCE = 1e-8;

    /** For one unknown. */
    public Method(
            @Nullable Scheme scheme,
            @Nullable MeshSpec mesh,
            @Nullable Expr upwindFunction,
            double tolerance,
            @Nullable Expr guess,
            @Nullable Continuation continuation) {
        this(scheme, mesh, upwindFunction, tolerance, guess, continuation, Map.of());
    }

    public Method withMesh(MeshSpec other) {
        return new Method(scheme, other, upwindFunction, tolerance, guess, continuation, guesses);
    }

    /** On from the solution at another value of a parameter. */
    public Method following(Expr solution, String parameter, double from) {
        return new Method(scheme, mesh, upwindFunction, tolerance, solution, new Continuation(parameter, from, true));
    }

    Method withoutContinuation() {
        return new Method(scheme, mesh, upwindFunction, tolerance, guess, null, guesses);
    }

    /** From the solution of a nearby problem, which leaves nothing for a continuation to do. */
    public Method startingFrom(Expr nearby) {
        return new Method(scheme, mesh, upwindFunction, tolerance, nearby, null);
    }
}
