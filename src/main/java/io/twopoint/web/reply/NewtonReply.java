package io.twopoint.web.reply;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;

@Schema(name = "Newton", description = "How Newton's method ended.")
public record NewtonReply(
        @Schema(description = "All its steps, those of a continuation included.", requiredMode = REQUIRED)
        int iterations,

        @Schema(
                description = "What the equation and conditions still miss by, relative to the size of their terms.",
                requiredMode = REQUIRED)
        double residual) {}
