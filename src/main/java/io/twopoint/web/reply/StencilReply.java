package io.twopoint.web.reply;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;
import io.twopoint.study.Stencil;
import io.twopoint.study.StencilTrial;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(name = "Stencil", description = "A difference formula, and its errors on a function.")
public record StencilReply(
        @Schema(
                description = "One for each offset. The formula is the sum of weight × f(x + offset × h), divided by h"
                        + " to the power `derivative`.",
                requiredMode = REQUIRED)
        double[] weights,

        @Schema(description = "The power of h in the error. Left out if the formula is exact for every function.")
        @Nullable
        Integer order,

        @Schema(
                description = "C, where the formula minus the derivative is about C × h^order × the derivative of f of"
                        + " order `derivative` + `order`.",
                requiredMode = REQUIRED)
        double leadingError,

        @Schema(description = "With `function`: its true derivative at `x`.") @Nullable
        Double exact,

        @Schema(description = "With `function`: one for each step.") @Nullable
        List<Row> rows) {

    @Schema(name = "StencilRow", description = "The formula at one step.")
    public record Row(
            @Schema(description = "h.", requiredMode = REQUIRED)
            double step,

            @Schema(description = "What the formula gives.", requiredMode = REQUIRED)
            double value,

            @Schema(description = "Its absolute error.", requiredMode = REQUIRED)
            double error) {}

    public static StencilReply of(Stencil stencil, @Nullable StencilTrial trial) {
        Stencil.LeadingTerm leading = stencil.leading();
        return new StencilReply(
                stencil.weights(),
                leading == null ? null : leading.order(),
                leading == null ? 0 : leading.coefficient(),
                trial == null ? null : trial.exact(),
                trial == null
                        ? null
                        : trial.rows().stream()
                                .map(row -> new Row(row.step(), row.value(), row.error()))
                                .toList());
    }
}
