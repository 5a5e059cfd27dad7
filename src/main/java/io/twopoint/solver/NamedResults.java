package io.twopoint.solver;

import io.twopoint.core.Column;
import io.twopoint.expression.complex.PartNames;
import io.twopoint.scalar.diagnostics.Accuracy;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The results that have names of the caller's. A complex one is two entries, named by {@link PartNames}.
 *
 * @param curves at the solution's points: the unknowns of a system, their derivatives, and outputs that vary
 * @param values the parameters that were found, and the other outputs
 * @param errors the absolute error of each of those; none without diagnostics
 * @param accuracy that of the block engine's solution, which has no other diagnostics
 * @param replacesU whether the unknowns are among the curves, so that the reply has no u
 * @param sensitivities by parameter, the derivatives of every unknown and every output; none unless asked for
 * @param imaginary if the solution has a u and that is complex
 */
public record NamedResults(
        Map<String, Column> curves,
        Map<String, Double> values,
        @Nullable Map<String, Double> errors,
        @Nullable Accuracy accuracy,
        boolean replacesU,
        @Nullable Map<String, NamedNumbers> sensitivities,
        @Nullable ImaginaryU imaginary) {
    /** The imaginary parts of the solution's columns of these names. */
    public record ImaginaryU(
            Column u, @Nullable Column derivative, @Nullable Column exact) {}

    public NamedResults(
            Map<String, Column> curves,
            Map<String, Double> values,
            @Nullable Map<String, Double> errors,
            @Nullable Accuracy accuracy,
            boolean replacesU) {
        this(curves, values, errors, accuracy, replacesU, null, null);
    }

    public NamedResults withSensitivities(Map<String, NamedNumbers> derivatives) {
        return new NamedResults(curves, values, errors, accuracy, replacesU, derivatives, imaginary);
    }

    /** How many columns it holds. */
    int columns() {
        return curves.size()
                + (imaginary == null
                        ? 0
                        : (int) Stream.of(imaginary.u(), imaginary.derivative(), imaginary.exact())
                                .filter(Objects::nonNull)
                                .count())
                + (sensitivities == null
                        ? 0
                        : sensitivities.values().stream()
                                .mapToInt(each -> each.curves().size())
                                .sum());
    }
}
