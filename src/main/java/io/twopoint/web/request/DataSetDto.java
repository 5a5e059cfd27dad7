package io.twopoint.web.request;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "DataSet", description = "Readings of one quantity.")
public record DataSetDto(
        @Schema(
                description =
                        "What was measured: an unknown, or any expression that could be an output, such as `-k*T'`.",
                requiredMode = REQUIRED)
        @Nullable
        String of,

        @Schema(
                description =
                        "Where each reading was taken, in any order. Left out if `of` is a single number, such as `T(0)`.")
        double @Nullable [] x,

        @Schema(description = "The readings.", requiredMode = REQUIRED)
        double @Nullable [] values,

        @Schema(description = "The standard deviation of each reading. Give it in every set or in none.")
        double @Nullable [] sigma) {}
