package io.twopoint.web.request;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "Table", description = "A function given by measured points.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record TableDto(
        @Schema(description = "The points, rising or falling. A repeated point marks a jump.", requiredMode = REQUIRED)
        double[] x,

        @Schema(description = "The value at each point.", requiredMode = REQUIRED)
        double[] values,

        @Schema(description = "How to go between points: `linear` (if absent), `pchip`, `spline` or `step`.") @Nullable
        String interpolation)
        implements Coefficient {}
