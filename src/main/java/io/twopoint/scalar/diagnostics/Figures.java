package io.twopoint.scalar.diagnostics;

import io.twopoint.core.Side;
import org.jspecify.annotations.Nullable;

/**
 * The five figures that sum up a solution over its whole interval, or an absolute error for each of them. A slope that
 * is unbounded is left out, and so is its error.
 */
public record Figures(
        double min,
        double max,
        double integral,
        @Nullable Double leftDerivative,
        @Nullable Double rightDerivative) {
    public @Nullable Double slope(Side side) {
        return side == Side.LEFT ? leftDerivative : rightDerivative;
    }
}
