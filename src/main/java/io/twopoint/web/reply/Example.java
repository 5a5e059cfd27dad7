package io.twopoint.web.reply;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Map;

@Schema(description = "A worked problem from the gallery.")
public record Example(
        @Schema(description = "A stable name.", requiredMode = REQUIRED)
        String id,

        @Schema(description = "A short title.", requiredMode = REQUIRED)
        String title,

        @Schema(description = "What it models, and what to look for.", requiredMode = REQUIRED)
        String description,

        @Schema(
                description = "A body for /api/v1/solve.",
                requiredMode = REQUIRED,
                additionalProperties = Schema.AdditionalPropertiesValue.TRUE)
        Map<String, Object> problem) {}
