package io.twopoint.solver;

import io.twopoint.expression.Expr;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What to report.
 *
 * @param exact a known solution to compare with
 * @param at the points of the domain to report at, in any order; none for the nodes
 */
public record Output(@Nullable Expr exact, double @Nullable [] at, Set<Extra> include, boolean diagnostics) {
    /** Arrays that are left out unless asked for. */
    public enum Extra {
        DERIVATIVE,
        /** Needs {@code exact}. */
        EXACT,
        /** Needs {@code diagnostics}. */
        TRUNCATION,
        /** Needs a fixed mesh. */
        MATRIX
    }
}
