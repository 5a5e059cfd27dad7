package io.twopoint.web.reply;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;
import io.twopoint.core.Warning;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(name = "SolveWarning", description = "A reason to doubt an answer.")
public record WarningReply(
        @Schema(
                description = "A stable name, such as `PECLET_EXCEEDED`. Later releases may add codes.",
                requiredMode = REQUIRED)
        String code,

        @Schema(description = "What was seen, and what to change. The wording may change.", requiredMode = REQUIRED)
        String message,

        @Schema(description = "With `OTHER_SOLUTIONS`: a `guess` that reaches another solution, if one was found.")
        @Nullable
        List<Double> guess) {

    static List<WarningReply> of(List<Warning> first, List<Warning> rest) {
        List<WarningReply> replies = new ArrayList<>();
        for (List<Warning> some : List.of(first, rest)) {
            some.forEach(warning -> replies.add(new WarningReply(
                    warning.code().name(), warning.message(), warning.guess().isEmpty() ? null : warning.guess())));
        }
        return replies;
    }
}
