package io.twopoint.web.reply;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;
import io.twopoint.scalar.diagnostics.Figures;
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
        Double rightDerivative,

        @Schema(description = "How far off each figure may be. Left out if `diagnostics` is false.") @Nullable
        Errors errors) {

    @Schema(
            name = "SummaryErrors",
            description = "An estimate of the absolute error of each figure of the summary, under the same name.")
    public record Errors(
            @Schema(description = "The error of the least value.", requiredMode = REQUIRED)
            double min,

            @Schema(description = "The error of the greatest value.", requiredMode = REQUIRED)
            double max,

            @Schema(description = "The error of the integral.", requiredMode = REQUIRED)
            double integral,

            @Schema(description = "The error of u' at the left end, if that is given.") @Nullable
            Double leftDerivative,

            @Schema(description = "The error of u' at the right end, if that is given.") @Nullable
            Double rightDerivative) {
        static Errors of(Figures errors) {
            return new Errors(
                    errors.min(), errors.max(), errors.integral(), errors.leftDerivative(), errors.rightDerivative());
        }
    }

    static SummaryReply of(Solution.Summary summary) {
        Figures errors = summary.errors();
        return new SummaryReply(
                summary.min(),
                summary.max(),
                summary.integral(),
                summary.leftDerivative(),
                summary.rightDerivative(),
                errors == null ? null : Errors.of(errors));
    }
}
