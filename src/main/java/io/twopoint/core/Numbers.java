package io.twopoint.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as messages show them. */
public final class Numbers {
    private Numbers() {}

    /** Two digits, for errors and sizes. */
    public static String rough(double value) {
        return show(value, 2);
    }

    /** Twelve digits at most, for places and values that the caller may look up. */
    public static String precise(double value) {
        return show(value, 12);
    }

    /** Six digits at most. */
    public static String brief(double value) {
        return show(value, 6);
    }

    private static String show(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "undefined" : "infinite";
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        return Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7 ? rounded.toPlainString() : scientific(rounded);
    }

    private static String scientific(BigDecimal value) {
        int exponent = value.precision() - value.scale() - 1;
        return value.signum() == 0
                ? "0"
                : String.format(
                        Locale.ROOT,
                        "%se%d",
                        value.movePointLeft(exponent).stripTrailingZeros().toPlainString(),
                        exponent);
    }
}
