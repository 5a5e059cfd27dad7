package io.twopoint.web.reply;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;
import io.twopoint.diagnostics.Warning;
import java.util.List;
import java.util.stream.Stream;

@Schema(name = "SolveWarning", description = "A reason to doubt an answer.")
public record WarningReply(
        @Schema(
                description = "A stable name, such as `PECLET_EXCEEDED`. Later releases may add codes.",
                requiredMode = REQUIRED)
        String code,

        @Schema(description = "What was seen, and what to change. The wording may change.", requiredMode = REQUIRED)
        String message) {

    static List<WarningReply> of(List<Warning> first, List<Warning> rest) {
        return Stream.concat(first.stream(), rest.stream())
                .map(warning -> new WarningReply(warning.code().name(), warning.message()))
                .toList();
    }
}
