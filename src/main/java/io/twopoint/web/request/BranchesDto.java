package io.twopoint.web.request;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(
        name = "BranchesRequest",
        description = "One problem, whose solutions are to be followed as a parameter varies.")
public record BranchesDto(
        @Schema(description = "The problem. Its own solution is where the curve is entered.", requiredMode = REQUIRED)
        @Nullable
        ProblemDto problem,

        @Schema(
                description =
                        "The parameter to vary. It starts from its value in `parameters`, or else from the low end of `range`.",
                requiredMode = REQUIRED)
        @Nullable
        String parameter,

        @Schema(description = "The parameter's lowest and highest value.", requiredMode = REQUIRED)
        double @Nullable [] range,

        @Schema(
                description = "A number that tells solutions apart, written as an output: `max(u)`, `f''(0)`.",
                requiredMode = REQUIRED)
        @Nullable
        String measure,

        @Schema(description = "The measure's lowest and highest value. Without it, any.")
        double @Nullable [] measureRange,

        @Schema(description = "Values of the parameter at which every solution on the branches is wanted in full.")
        double @Nullable [] solutionsAt,

        @Schema(description = "Whether to follow the branches that cross the first one too. False if absent.") @Nullable
        Boolean followCrossings) {}
