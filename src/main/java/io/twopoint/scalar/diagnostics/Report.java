package io.twopoint.scalar.diagnostics;

import io.twopoint.core.Column;
import io.twopoint.core.Warning;
import io.twopoint.expression.Expr;
import io.twopoint.scalar.ScalarProblem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The diagnostics of a solve, its figures with their errors, and the warnings that finding them raised. */
public record Report(Diagnostics diagnostics, Estimates figures, List<Warning> warnings) {
    /**
     * What the caller wants from it.
     *
     * @param exact a solution to compare with
     * @param truncationAt the points at which to list τ
     * @param values the values at the caller's own points, if there are any
     */
    public record Request(
            ScalarProblem problem,
            @Nullable Expr exact,
            @Nullable Column truncationAt,
            @Nullable ReportedValues values) {}

    static @Nullable Double ifFinite(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
