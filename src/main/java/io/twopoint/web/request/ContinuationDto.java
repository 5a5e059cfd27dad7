package io.twopoint.web.request;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;

@Schema(
        name = "Continuation",
        description = "Reaches a hard nonlinear problem in steps, from a value of one parameter at which it is easy.")
public record ContinuationDto(
        @Schema(description = "A name in `parameters`. The steps end at its value there.", requiredMode = REQUIRED)
        String parameter,

        @Schema(description = "The value to start from.", requiredMode = REQUIRED)
        Double from) {}
