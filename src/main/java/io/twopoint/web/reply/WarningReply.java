package io.twopoint.web.reply;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;
import io.twopoint.core.Warning;
import java.util.ArrayList;
import java.util.List;

@Schema(name = "SolveWarning", description = "A reason to doubt an answer.")
public record WarningReply(
        @Schema(
                description = "A stable name, such as `PECLET_EXCEEDED`. Later releases may add codes.",
                requiredMode = REQUIRED)
        String code,

        @Schema(description = "What was seen, and what to change. The wording may change.", requiredMode = REQUIRED)
        String message) {

    static List<WarningReply> of(List<Warning> first, List<Warning> rest) {
        List<WarningReply> replies = new ArrayList<>();
        for (List<Warning> some : List.of(first, rest)) {
            some.forEach(warning -> replies.add(new WarningReply(warning.code().name(), warning.message())));
        }
        return replies;
    }
}
