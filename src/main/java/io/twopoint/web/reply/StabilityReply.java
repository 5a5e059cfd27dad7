package io.twopoint.web.reply;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;
import io.twopoint.scalar.diagnostics.Stability;
import org.jspecify.annotations.Nullable;

@Schema(name = "Stability", description = "Properties of the matrix; for a nonlinear problem, of the last Jacobian.")
public record StabilityReply(
        @Schema(description = "The largest mesh Péclet number |b| h / (2a). Fixed meshes only.") @Nullable
        Double maxPeclet,

        @Schema(description = "Whether `maxPeclet` is at most 1.") @Nullable
        Boolean pecletCondition,

        @Schema(description = "The least n at which a uniform mesh meets that condition.") @Nullable
        Long intervalsForPeclet,

        @Schema(
                description = "No off-diagonal is positive, and no entry of the inverse negative.",
                requiredMode = REQUIRED)
        boolean mMatrix,

        @Schema(description = "Every row is at least weakly diagonally dominant.", requiredMode = REQUIRED)
        boolean diagonallyDominant,

        @Schema(
                description = "No off-diagonal is positive and no row sum negative, the ends' columns included.",
                requiredMode = REQUIRED)
        boolean maximumPrinciple,

        @Schema(
                description = "The maximum norm of the inverse: exact for an M-matrix, else an upper bound within a"
                        + " factor 3.")
        @Nullable
        Double constant,

        @Schema(description = "A bound on |u| from the data alone, for two Dirichlet ends under the maximum principle.")
        @Nullable
        Double solutionBound,

        @Schema(description = "The scheme makes the values zigzag from node to node.", requiredMode = REQUIRED)
        boolean oscillating,

        @Schema(description = "Elimination had to exchange rows.", requiredMode = REQUIRED)
        boolean pivoted) {

    static StabilityReply of(Stability stability) {
        return new StabilityReply(
                stability.maxPeclet(),
                stability.pecletCondition(),
                stability.intervalsForPeclet(),
                stability.mMatrix(),
                stability.diagonallyDominant(),
                stability.maximumPrinciple(),
                stability.constant(),
                stability.solutionBound(),
                stability.oscillating(),
                stability.pivoted());
    }
}
