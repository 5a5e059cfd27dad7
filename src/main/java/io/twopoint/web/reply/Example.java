package io.twopoint.web.reply;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@Schema(description = "A worked problem from the gallery.")
public record Example(
        @Schema(description = "A stable name.", requiredMode = REQUIRED)
        String id,

        @Schema(description = "A short title.", requiredMode = REQUIRED)
        String title,

        @Schema(description = "What it models, and what to look for.", requiredMode = REQUIRED)
        String description,

        @Schema(
                description =
                        "A body for /api/v1/solve or, in an example for another route, the `problem` of its request.",
                requiredMode = REQUIRED,
                additionalProperties = Schema.AdditionalPropertiesValue.TRUE)
        Map<String, Object> problem,

        @Schema(description = "With `all=true`: the route that the example is for, such as `/api/v1/eigenvalues`.")
        @Nullable
        String route,

        @Schema(
                description = "With `all=true`: the whole body for that route.",
                additionalProperties = Schema.AdditionalPropertiesValue.TRUE)
        @Nullable
        Map<String, Object> request) {}
