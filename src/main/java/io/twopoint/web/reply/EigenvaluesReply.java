package io.twopoint.web.reply;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;
import io.twopoint.core.Warning;
import io.twopoint.study.eigen.Eigenmode;
import io.twopoint.system.eigen.Spectrum;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(name = "Eigenvalues", description = "The modes of an eigenvalue problem.")
public record EigenvaluesReply(
        @Schema(
                description =
                        "By index for a Sturm–Liouville problem, and else by distance from `near`. A multiple eigenvalue is listed that many times.",
                requiredMode = REQUIRED)
        List<Mode> modes,

        @Schema(
                description = "Reasons to doubt the list, such as `FEWER_MODES`; empty if there are none.",
                requiredMode = REQUIRED)
        List<WarningReply> warnings) {

    @Schema(name = "Mode", description = "An eigenvalue and its shape.")
    public record Mode(
            @Schema(description = "The eigenvalue, or its real part.", requiredMode = REQUIRED)
            double value,

            @Schema(description = "Its imaginary part, if any of the listed eigenvalues has one.") @Nullable
            Double imaginary,

            @Schema(description = "An estimate of its absolute error, rounding included.", requiredMode = REQUIRED)
            double error,

            @Schema(description = "For a Sturm–Liouville problem: the number of zeros inside the domain.") @Nullable
            Integer index,

            @Schema(
                    description =
                            "The shape and the outputs. The first unknown has the largest size 1, and starts positive.",
                    requiredMode = REQUIRED)
            SolutionReply solution) {}

    public static EigenvaluesReply of(Spectrum<Eigenmode> spectrum, List<Warning> inputWarnings) {
        boolean isComplex =
                spectrum.modes().stream().anyMatch(mode -> mode.value().getImaginary() != 0);
        return new EigenvaluesReply(
                spectrum.modes().stream()
                        .map(mode -> new Mode(
                                mode.value().getReal() + 0.0,
                                isComplex ? mode.value().getImaginary() + 0.0 : null,
                                mode.error(),
                                mode.index(),
                                SolutionReply.of(mode.solution(), List.of())))
                        .toList(),
                WarningReply.of(inputWarnings, spectrum.warnings()));
    }
}
