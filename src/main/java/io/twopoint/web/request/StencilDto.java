package io.twopoint.web.request;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "StencilRequest", description = "A difference formula, named by the points that it uses.")
public record StencilDto(
        @Schema(
                description = "Which derivative to approximate: 1 for the first, 0 to interpolate.",
                requiredMode = REQUIRED)
        @Nullable
        Integer derivative,

        @Schema(
                description = "The points, as distinct multiples of the step, such as [-1, 0, 1] or [-0.5, 0.5]."
                        + " There have to be more of them than `derivative`.",
                requiredMode = REQUIRED)
        double @Nullable [] offsets,

        @Schema(description = "An expression in `x` to try the formula on.") @Nullable
        String function,

        @Schema(description = "Where to try it, 0 if absent.") @Nullable
        Double x,

        @Schema(description = "The steps to try, each positive. 0.1, 0.01, … 1e-8 if absent.")
        double @Nullable [] steps) {}
