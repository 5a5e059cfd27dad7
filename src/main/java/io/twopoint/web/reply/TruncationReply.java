package io.twopoint.web.reply;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;
import io.twopoint.core.Column;
import io.twopoint.scalar.diagnostics.Truncation;
import org.jspecify.annotations.Nullable;

@Schema(
        name = "Truncation",
        description =
                "τ: what is left over when the true solution is put into the scheme. For the adaptive scheme, what"
                        + " is left over when the answer is put into the equation.")
public record TruncationReply(
        @Schema(description = "The order of consistency on this mesh as the step shrinks. Fixed meshes only.") @Nullable
        Integer order,

        @Schema(description = "The largest |τ|.", requiredMode = REQUIRED)
        double max,

        @Schema(description = "Where it is.", requiredMode = REQUIRED)
        double at,

        @Schema(
                description = "`exact` if the request gave the true solution, else `estimated`.",
                requiredMode = REQUIRED)
        String basis,

        @Schema(description = "τ at each reported point, if `include` asks for it.") @Nullable
        Column values) {

    static TruncationReply of(Truncation tau) {
        return new TruncationReply(
                tau.order(), tau.max(), tau.at(), tau.fromExact() ? "exact" : "estimated", tau.values());
    }
}
