package io.twopoint.web.reply;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;
import io.twopoint.solver.Solution;
import org.jspecify.annotations.Nullable;

@Schema(name = "Summary", description = "Figures for the whole interval, whichever points are reported.")
public record SummaryReply(
        @Schema(description = "The least value of u.", requiredMode = REQUIRED)
        double min,

        @Schema(description = "The greatest value of u.", requiredMode = REQUIRED)
        double max,

        @Schema(description = "The integral of u over the domain.", requiredMode = REQUIRED)
        double integral,

        @Schema(description = "u' at the left end, unless it is unbounded.") @Nullable
        Double leftDerivative,

        @Schema(description = "u' at the right end, unless it is unbounded.") @Nullable
        Double rightDerivative) {

    static SummaryReply of(Solution.Summary summary) {
        return new SummaryReply(
                summary.min(), summary.max(), summary.integral(), summary.leftDerivative(), summary.rightDerivative());
    }
}
