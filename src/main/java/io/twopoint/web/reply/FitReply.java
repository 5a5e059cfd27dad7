package io.twopoint.web.reply;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;
import io.twopoint.core.Warning;
import io.twopoint.study.fit.FitResult;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@Schema(name = "Fit", description = "The parameters that best explain the readings.")
public record FitReply(
        @Schema(description = "The value found for each name in `fit`.", requiredMode = REQUIRED)
        Map<String, Double> values,

        @Schema(
                description =
                        "The standard error of each value that the data fix. Without `sigma`, it is scaled by the residuals.",
                requiredMode = REQUIRED)
        Map<String, Double> standardErrors,

        @Schema(
                description = "For each value that the data fix, its correlation with each such value.",
                requiredMode = REQUIRED)
        Map<String, Map<String, Double>> correlation,

        @Schema(description = "The root mean square of all the residuals.", requiredMode = REQUIRED)
        double rms,

        @Schema(description = "For each data set, each reading less the model's value.", requiredMode = REQUIRED)
        List<double[]> residuals,

        @Schema(description = "The sum of the squares of residual / sigma, if `sigma` was given.") @Nullable
        Double chiSquared,

        @Schema(
                description = "The readings, less the combinations of parameters that they fix.",
                requiredMode = REQUIRED)
        int degreesOfFreedom,

        @Schema(description = "How many solves the fit took.", requiredMode = REQUIRED)
        int solves,

        @Schema(description = "The problem's solution at the values found.", requiredMode = REQUIRED)
        SolutionReply solution,

        @Schema(description = "Reasons to doubt the values or their errors.", requiredMode = REQUIRED)
        List<WarningReply> warnings) {

    public static FitReply of(FitResult fit, List<Warning> inputWarnings) {
        return new FitReply(
                fit.values(),
                fit.standardErrors(),
                fit.correlation(),
                fit.rms(),
                fit.residuals(),
                fit.chiSquared(),
                fit.degreesOfFreedom(),
                fit.solves(),
                SolutionReply.of(fit.solution(), List.of()),
                WarningReply.of(inputWarnings, fit.warnings()));
    }
}
