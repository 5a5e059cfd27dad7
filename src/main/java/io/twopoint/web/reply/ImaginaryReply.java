package io.twopoint.web.reply;

import io.swagger.v3.oas.annotations.media.Schema;
import io.twopoint.core.Column;
import io.twopoint.solver.NamedResults;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@Schema(
        name = "ImaginaryParts",
        description =
                "The imaginary part of each complex result, under the name that the real part has in the solution.")
public record ImaginaryReply(
        @Schema(description = "Of `u`.") @Nullable Column u,
        @Schema(description = "Of `derivative`.") @Nullable Column derivative,
        @Schema(description = "Of `exact`.") @Nullable Column exact,

        @Schema(description = "Of the complex entries of `curves`.") @Nullable
        Map<String, Column> curves,

        @Schema(description = "Of the complex entries of `values`.") @Nullable
        Map<String, Double> values,

        @Schema(description = "Of the complex entries of `sensitivities`.") @Nullable
        Map<String, SensitivityReply> sensitivities) {

    /** None if all the results are real. */
    static @Nullable ImaginaryReply of(NamedResults named) {
        NamedResults.ImaginaryU ofU = named.imaginary();
        Map<String, Column> curves = Part.IMAGINARY.of(named.curves());
        Map<String, Double> values = Part.IMAGINARY.of(named.values());
        if (ofU == null && curves.isEmpty() && values.isEmpty()) {
            return null;
        }
        return new ImaginaryReply(
                ofU == null ? null : ofU.u(),
                ofU == null ? null : ofU.derivative(),
                ofU == null ? null : ofU.exact(),
                curves.isEmpty() ? null : curves,
                values.isEmpty() ? null : values,
                SensitivityReply.of(named.sensitivities(), Part.IMAGINARY));
    }
}
