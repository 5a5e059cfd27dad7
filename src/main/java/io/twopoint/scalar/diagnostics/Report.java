package io.twopoint.scalar.diagnostics;

import io.twopoint.core.Column;
import io.twopoint.core.Warning;
import io.twopoint.expression.Expr;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The diagnostics of a solve, and the warnings that finding them raised. */
public record Report(Diagnostics diagnostics, List<Warning> warnings) {
    /**
     * What the caller wants from it.
     *
     * @param exact a solution to compare with
     * @param truncationAt the points at which to list τ
     */
    public record Request(@Nullable Expr exact, @Nullable Column truncationAt) {}

    static @Nullable Double ifFinite(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
