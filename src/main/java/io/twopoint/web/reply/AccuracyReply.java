package io.twopoint.web.reply;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;
import io.twopoint.scalar.diagnostics.Accuracy;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@Schema(name = "Accuracy", description = "The largest absolute error of u at the nodes; for a system, of any unknown.")
public record AccuracyReply(
        @Schema(
                description = "Found without `exact`. It is within a factor 2 of the truth, or at the level of"
                        + " round-off, unless the warning `ESTIMATE_UNRELIABLE` is set.",
                requiredMode = REQUIRED)
        double estimate,

        @Schema(description = "Measured against `exact`.") @Nullable
        Double actual,

        @Schema(description = "`stability.constant` times `truncation.max`.") @Nullable
        Double bound,

        @Schema(
                description =
                        "With `at`: an estimate of the largest error of the values there, interpolation included.")
        @Nullable
        Double atPoints,

        @Schema(
                description =
                        "By name, an estimate of the absolute error of each unknown, and of each entry of `curves` and `values`. For a complex one, it is the modulus of the error.")
        @Nullable
        Map<String, Double> of) {

    static AccuracyReply from(Accuracy error, @Nullable Map<String, Double> byName) {
        return new AccuracyReply(
                error.estimate(),
                error.actual(),
                error.bound(),
                error.atPoints(),
                byName == null ? null : Part.REAL.of(byName));
    }
}
