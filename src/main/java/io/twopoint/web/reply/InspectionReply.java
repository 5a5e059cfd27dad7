package io.twopoint.web.reply;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;
import io.twopoint.web.error.Fault;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@Schema(
        name = "Inspection",
        description =
                "How a problem was read. What cannot be told while its equations have a fault is left out. A name in `missing` is no such fault.")
public record InspectionReply(
        @Schema(description = "The unknown functions, in the order of a solution's columns.", requiredMode = REQUIRED)
        List<UnknownFunction> unknowns,

        @Schema(description = "How many conditions the equations and `solveFor` need.") @Nullable
        Integer conditionsNeeded,

        @Schema(description = "How many the problem has, if they are all free of faults.") @Nullable
        Integer conditionsGiven,

        @Schema(description = "Whether it is solved directly, and so takes no guess.") @Nullable
        Boolean linear,

        @Schema(description = "Whether its equations or conditions make the unknowns complex.") @Nullable
        Boolean complex,

        @Schema(description = "The names that need a value in `parameters`, up to 100.", requiredMode = REQUIRED)
        List<String> missing,

        @Schema(
                description = "The names in `parameters` that no text uses. Empty while a text is unfinished.",
                requiredMode = REQUIRED)
        List<String> unused,

        @Schema(description = "For one second-order equation: its flux, such as `-k*T'`, to be sent as an output.")
        @Nullable
        String flux,

        @Schema(
                description = "By JSON pointer, each text as a `math` element of MathML. An unfinished text has none.",
                requiredMode = REQUIRED)
        Map<String, String> mathml,

        @Schema(description = "What a solve would refuse the problem for before it starts.", requiredMode = REQUIRED)
        List<Fault> faults) {

    @Schema(description = "An unknown function of a problem.")
    public record UnknownFunction(
            @Schema(description = "As it was typed.", requiredMode = REQUIRED)
            String name,

            @Schema(description = "Its highest derivative in the equations.") @Nullable
            Integer order) {}
}
