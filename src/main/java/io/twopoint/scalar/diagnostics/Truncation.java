package io.twopoint.scalar.diagnostics;

import io.twopoint.core.Column;
import org.jspecify.annotations.Nullable;

/**
 * The truncation error τ: what is left when the true solution is put into the scheme.
 *
 * @param order of consistency on this mesh; none for the adaptive scheme
 * @param at where |τ| is largest
 * @param fromExact whether the caller's exact solution was used, and not an estimate of it
 * @param values τ at each reported point, on request; 0 at a Dirichlet end
 */
public record Truncation(
        @Nullable Integer order,
        double max,
        double at,
        boolean fromExact,
        @Nullable Column values) {}
