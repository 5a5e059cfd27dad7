package io.twopoint.web.request;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(name = "ConvergenceRequest", description = "One problem, to be solved by several schemes on several meshes.")
public record ConvergenceDto(
        @Schema(
                description = "The problem, without `scheme`, `n`, `tolerance`, `at` or `include`.",
                requiredMode = REQUIRED)
        @Nullable
        ProblemDto problem,

        @Schema(description = "Any of `central`, `upwind`, `fitted`, `ilin`.", requiredMode = REQUIRED) @Nullable
        List<String> schemes,

        @Schema(description = "The values of n, such as [10, 20, 40].", requiredMode = REQUIRED) @Nullable
        List<Integer> intervals,

        @Schema(description = "A parameter of the problem to vary as well.") @Nullable
        String parameter,

        @Schema(description = "The values of `parameter`.") double @Nullable [] values) {}
