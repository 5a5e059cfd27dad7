package io.twopoint.web.request;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "SweepRequest", description = "One problem, to be solved at several values of a parameter.")
public record SweepDto(
        @Schema(description = "The problem.", requiredMode = REQUIRED) @Nullable
        ProblemDto problem,

        @Schema(description = "The parameter to vary.", requiredMode = REQUIRED) @Nullable
        String parameter,

        @Schema(description = "Its values, in the order of solving.", requiredMode = REQUIRED)
        double @Nullable [] values) {}
