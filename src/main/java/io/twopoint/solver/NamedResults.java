package io.twopoint.solver;

import io.twopoint.core.Column;
import io.twopoint.scalar.diagnostics.Accuracy;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The results that have names of the caller's.
 *
 * @param curves at the solution's points: the unknowns of a system, their derivatives, and outputs that vary
 * @param values the parameters that were found, and the other outputs
 * @param errors the absolute error of each of those; none without diagnostics
 * @param accuracy that of the block engine's solution, which has no other diagnostics
 * @param replacesU whether the unknowns are among the curves, so that the reply has no u
 * @param sensitivities by parameter, the derivatives of every unknown and every output; none unless asked for
 */
public record NamedResults(
        Map<String, Column> curves,
        Map<String, Double> values,
        @Nullable Map<String, Double> errors,
        @Nullable Accuracy accuracy,
        boolean replacesU,
        @Nullable Map<String, NamedNumbers> sensitivities) {
    public NamedResults(
            Map<String, Column> curves,
            Map<String, Double> values,
            @Nullable Map<String, Double> errors,
            @Nullable Accuracy accuracy,
            boolean replacesU) {
        this(curves, values, errors, accuracy, replacesU, null);
    }

    public NamedResults withSensitivities(Map<String, NamedNumbers> derivatives) {
        return new NamedResults(curves, values, errors, accuracy, replacesU, derivatives);
    }

    /** How many columns it holds. */
    int columns() {
        return curves.size()
                + (sensitivities == null
                        ? 0
                        : sensitivities.values().stream()
                                .mapToInt(each -> each.curves().size())
                                .sum());
    }
}
