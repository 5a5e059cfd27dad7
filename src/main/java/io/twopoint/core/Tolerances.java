package io.twopoint.core;

/** Limits on accuracy that follow from double precision alone. */
public final class Tolerances {
    /** The tightest relative tolerance that any method is asked for: a few hundred units in the last place. */
    public static final double TIGHTEST = 1e-13;

    /** Half the distance from 1 to the next double. */
    public static final double UNIT_ROUNDOFF = 0x1p-53;

    /** A layer that has fallen by this many factors of e is below rounding. */
    public static final double LAYER_E_FOLDS = 40;

    private Tolerances() {}
}
