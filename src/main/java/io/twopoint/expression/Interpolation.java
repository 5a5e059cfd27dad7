package io.twopoint.expression;

/** How a {@link Table} fills the gaps between its rows. */
public enum Interpolation {
    LINEAR,
    /** Cubics that never overshoot the data. */
    PCHIP,
    /** The cubic spline with not-a-knot ends. */
    SPLINE,
    /** Each value holds up to the next larger x. */
    STEP
}
