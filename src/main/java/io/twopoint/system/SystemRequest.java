package io.twopoint.system;

import io.twopoint.expression.Expr;
import io.twopoint.problem.Continuation;
import io.twopoint.problem.Problem;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.output.Quantity;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the block engine is asked to do.
 *
 * @param quantities starting with {@link Quantity#unknownsOf}
 * @param guesses by the name of the unknown
 * @param restart the solution of a neighbouring problem, which takes the place of all guesses
 * @param points where the solution will be read; an infinite interval is followed beyond them
 */
public record SystemRequest(
        Problem problem,
        List<Quantity> quantities,
        double tolerance,
        Map<String, Expr> guesses,
        @Nullable Iterate restart,
        @Nullable Continuation continuation,
        double[] points) {}
