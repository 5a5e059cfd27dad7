package io.twopoint.web.error;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(description = "One thing that is wrong with a request.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Fault(
        @Schema(
                description = "A JSON pointer to the field, such as `/parameters/k`. Empty for the whole body.",
                requiredMode = REQUIRED)
        String pointer,

        @Schema(description = "What is wrong, and what to send instead.", requiredMode = REQUIRED)
        String detail,

        @Schema(description = "Where in the field's expression the fault lies, in UTF-16 units counted from 0.")
        @Nullable
        Integer position,

        @Schema(description = "The name that has no meaning, if that is the fault. A parameter may be missing.")
        @Nullable
        String name,

        @Schema(description = "The field's whole text with the fault corrected, where only one correction makes sense.")
        @Nullable
        String replacement) {

    public Fault(String pointer, String detail) {
        this(pointer, detail, null, null, null);
    }
}
