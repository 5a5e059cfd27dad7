package io.twopoint.web.reply;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;
import io.twopoint.core.Column;
import io.twopoint.core.Warning;
import io.twopoint.scalar.diagnostics.Accuracy;
import io.twopoint.scalar.diagnostics.Diagnostics;
import io.twopoint.solver.NamedResults;
import io.twopoint.solver.Solution;
import io.twopoint.web.Wire;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@Schema(name = "Solution", description = "The answer, and how far to trust it. Fields that do not apply are left out.")
public record SolutionReply(
        @Schema(description = "The scheme that was used.", requiredMode = REQUIRED)
        String scheme,

        @Schema(
                description = "The intervals of the fixed mesh, or the cells of the adaptive one.",
                requiredMode = REQUIRED)
        int n,

        @Schema(
                description = "The points reported: `at`, or else the nodes, ends included. Adaptive points are close"
                        + " enough to plot with straight lines.",
                requiredMode = REQUIRED)
        Column x,

        @Schema(description = "The solution at each point, unless the request has `equations`.") @Nullable
        Column u,

        @Schema(description = "u' at each point, if `include` asks for it.") @Nullable
        Column derivative,

        @Schema(description = "The request's `exact` at each point, if `include` asks for it.") @Nullable
        Column exact,

        @Schema(
                description =
                        "By name, the values at each point of the unknowns of `equations`, of their derivatives if `include` asks for those, and of the `outputs` that depend on the variable.")
        @Nullable
        Map<String, Column> curves,

        @Schema(description = "By name, the parameters of `solveFor` and the `outputs` that are single numbers.")
        @Nullable
        Map<String, Double> values,

        @Schema(description = "By parameter, if the request has `sensitivities`.") @Nullable
        Map<String, SensitivityReply> sensitivities,

        @Schema(description = "If any result is complex. The fields beside this one then hold the real parts.")
        @Nullable
        ImaginaryReply imaginary,

        @Schema(description = "Figures of `u` for the whole interval, if u is real and that is finite.") @Nullable
        SummaryReply summary,

        @Schema(description = "The truncation error.") @Nullable
        TruncationReply truncation,

        @Schema(description = "The error of u.") @Nullable AccuracyReply error,

        @Schema(description = "Properties of the matrix.") @Nullable
        StabilityReply stability,

        @Schema(description = "The matrix, if `include` asks for it.") @Nullable
        MatrixReply matrix,

        @Schema(description = "For a nonlinear problem: how Newton's method ended.") @Nullable
        NewtonReply newton,

        @Schema(description = "Reasons to doubt the answer; empty if there are none.", requiredMode = REQUIRED)
        List<WarningReply> warnings) {

    /** The input warnings are about the request itself, which the solver does not see. */
    public static SolutionReply of(Solution solution, List<Warning> inputWarnings) {
        Diagnostics diagnostics = solution.diagnostics();
        Solution.Matrix matrix = solution.matrix();
        Solution.Newton newton = solution.newton();
        Solution.Summary summary = solution.summary();
        NamedResults named = solution.named();
        boolean hasU = named == null || !named.replacesU();
        Accuracy accuracy = diagnostics != null ? diagnostics.error() : named == null ? null : named.accuracy();
        return new SolutionReply(
                Wire.word(solution.scheme()),
                solution.n(),
                solution.x(),
                hasU ? solution.u() : null,
                hasU ? solution.derivative() : null,
                solution.exact(),
                named == null || named.curves().isEmpty() ? null : Part.REAL.of(named.curves()),
                named == null || named.values().isEmpty() ? null : Part.REAL.of(named.values()),
                named == null ? null : SensitivityReply.of(named.sensitivities(), Part.REAL),
                named == null ? null : ImaginaryReply.of(named),
                hasU && summary != null ? SummaryReply.of(summary) : null,
                diagnostics == null ? null : TruncationReply.of(diagnostics.truncation()),
                accuracy == null ? null : AccuracyReply.from(accuracy, named == null ? null : named.errors()),
                diagnostics == null ? null : StabilityReply.of(diagnostics.stability()),
                matrix == null
                        ? null
                        : new MatrixReply(matrix.lower(), matrix.diagonal(), matrix.upper(), matrix.rhs()),
                newton == null ? null : new NewtonReply(newton.iterations(), newton.residual()),
                WarningReply.of(inputWarnings, solution.warnings()));
    }
}
