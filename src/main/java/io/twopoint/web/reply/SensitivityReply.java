package io.twopoint.web.reply;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;
import io.twopoint.core.Column;
import io.twopoint.solver.NamedNumbers;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@Schema(name = "Sensitivity", description = "The derivatives of the answer with respect to one parameter.")
public record SensitivityReply(
        @Schema(
                description = "By name, those of the unknowns and of the output curves, at fixed x.",
                requiredMode = REQUIRED)
        Map<String, Column> curves,

        @Schema(description = "By name, those of `values`.", requiredMode = REQUIRED)
        Map<String, Double> values) {
    static @Nullable Map<String, SensitivityReply> of(@Nullable Map<String, NamedNumbers> byParameter, Part part) {
        if (byParameter == null || byParameter.isEmpty()) {
            return null;
        }
        Map<String, SensitivityReply> replies = new LinkedHashMap<>();
        byParameter.forEach((name, each) ->
                replies.put(name, new SensitivityReply(part.of(each.curves()), part.of(each.values()))));
        return replies;
    }
}
