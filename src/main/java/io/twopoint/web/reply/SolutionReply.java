package io.twopoint.web.reply;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;
import io.twopoint.core.Column;
import io.twopoint.core.Warning;
import io.twopoint.scalar.diagnostics.Diagnostics;
import io.twopoint.solver.Solution;
import io.twopoint.web.Wire;
import java.util.List;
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

        @Schema(description = "The solution at each point.") Column u,

        @Schema(description = "u' at each point, if `include` asks for it.") @Nullable
        Column derivative,

        @Schema(description = "The request's `exact` at each point, if `include` asks for it.") @Nullable
        Column exact,

        @Schema(description = "Figures for the whole interval.")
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
        return new SolutionReply(
                Wire.word(solution.scheme()),
                solution.n(),
                solution.x(),
                solution.u(),
                solution.derivative(),
                solution.exact(),
                SummaryReply.of(solution.summary()),
                diagnostics == null ? null : TruncationReply.of(diagnostics.truncation()),
                diagnostics == null ? null : AccuracyReply.of(diagnostics.error()),
                diagnostics == null ? null : StabilityReply.of(diagnostics.stability()),
                matrix == null
                        ? null
                        : new MatrixReply(matrix.lower(), matrix.diagonal(), matrix.upper(), matrix.rhs()),
                newton == null ? null : new NewtonReply(newton.iterations(), newton.residual()),
                WarningReply.of(inputWarnings, solution.warnings()));
    }
}
