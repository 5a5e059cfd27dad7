package io.twopoint.web.request;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(
        name = "FitRequest",
        description = "A problem, some of its parameters to find, and the readings to find them from.")
public record FitDto(
        @Schema(description = "The problem. Its `parameters` hold the values to start from.", requiredMode = REQUIRED)
        @Nullable
        ProblemDto problem,

        @Schema(description = "The names of the parameters to find.", requiredMode = REQUIRED) @Nullable
        List<String> fit,

        @Schema(description = "The readings, in one set for each quantity that was measured.", requiredMode = REQUIRED)
        @Nullable
        List<DataSetDto> data) {}
