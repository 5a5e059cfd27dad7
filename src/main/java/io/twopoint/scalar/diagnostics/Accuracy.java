package io.twopoint.scalar.diagnostics;

import org.jspecify.annotations.Nullable;

/**
 * The largest absolute error.
 *
 * @param estimate found without the caller's exact solution
 * @param actual measured against the caller's exact solution
 * @param bound the stability constant times the largest truncation error
 * @param atPoints the estimate for the values at the caller's own points, interpolation included
 */
public record Accuracy(
        double estimate,
        @Nullable Double actual,
        @Nullable Double bound,
        @Nullable Double atPoints) {}
