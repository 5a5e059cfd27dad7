package io.twopoint.scalar.diagnostics;

import org.jspecify.annotations.Nullable;

/**
 * Properties of the matrix that was solved. The adaptive scheme has no Péclet condition to meet, so it leaves those
 * fields out.
 *
 * @param constant the maximum norm of the inverse; none if that overflows
 */
public record Stability(
        @Nullable Double maxPeclet,
        @Nullable Boolean pecletCondition,
        @Nullable Long intervalsForPeclet,
        boolean mMatrix,
        boolean diagonallyDominant,
        boolean maximumPrinciple,
        @Nullable Double constant,
        @Nullable Double solutionBound,
        boolean oscillating,
        boolean pivoted) {

    /** The most that a truncation error of this size can move u; none if that overflows. */
    @Nullable
    Double errorBound(double truncation) {
        return constant == null ? null : Report.ifFinite(constant * truncation);
    }
}
