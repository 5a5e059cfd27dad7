package io.twopoint.web.request;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "EigenvaluesRequest", description = "A linear, homogeneous problem, and which of its modes are wanted.")
public record EigenvaluesDto(
        @Schema(
                description = "The problem. Its `outputs`, `at` and `tolerance` apply to each mode.",
                requiredMode = REQUIRED)
        @Nullable
        ProblemDto problem,

        @Schema(
                description = "The name of the eigenvalue. The equations and conditions must be polynomials in it.",
                requiredMode = REQUIRED)
        @Nullable
        String eigenvalue,

        @Schema(description = "How many modes, from 1 to 200. 6 if absent.") @Nullable
        Integer count,

        @Schema(description = "For a Sturm–Liouville problem: the index of the first mode, 0 if absent.") @Nullable
        Integer first,

        @Schema(
                description =
                        "For any other problem: the modes nearest to this value are listed. It may be complex, as in `0.3 - 0.1*i`. 0 if absent.")
        @Nullable
        Scalar near) {}
