package io.twopoint.web.reply;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;
import io.twopoint.core.Column;

@Schema(name = "Matrix", description = "The unscaled tridiagonal system, one row for each node whose value is unknown.")
public record MatrixReply(
        @Schema(description = "The band below the diagonal.", requiredMode = REQUIRED)
        Column lower,

        @Schema(description = "The diagonal.", requiredMode = REQUIRED)
        Column diagonal,

        @Schema(description = "The band above the diagonal.", requiredMode = REQUIRED)
        Column upper,

        @Schema(description = "The right-hand side, with the given end values moved into it.", requiredMode = REQUIRED)
        Column rhs) {}
