package io.twopoint.system.mesh;

import static io.twopoint.polynomial.GaussRule.STAGES;

import io.twopoint.core.Tolerances;

/** What the last Legendre coefficients of a cell's polynomial say of its error. */
public final class Tails {
    /** Where the series converges quickly, the first terms left out are about this fraction of the last two. */
    private static final double NEXT_TERMS = 0.1;

    /** Rounding errors of one size in the stage values give a tail of up to this many times that. */
    private static final double NOISE_GAIN = 8;

    private Tails() {}

    /** The size of the last two terms, since symmetry may make either zero, as far as it is above the noise. */
    public static double error(double[] series, int at, double noise) {
        int last = series[at + STAGES] == 0 ? STAGES - 1 : STAGES;
        double tail = Math.abs(series[at + last]) + Math.abs(series[at + last - 1]);
        double rounding = 4 * Tolerances.UNIT_ROUNDOFF * (Math.abs(series[at]) + Math.abs(series[at + 1]));
        return NEXT_TERMS * Math.max(0, tail - NOISE_GAIN * (noise + rounding));
    }

    /**
     * The error at the cell's ends. Gauss collocation is superconvergent there if the series converges quickly, but at a
     * singularity it is no better than inside.
     */
    public static double errorAtEnds(double[] series, int at, double noise) {
        double error = error(series, at, noise);
        return error == 0
                ? 0
                : error * Math.min(1, error / NEXT_TERMS / (Math.abs(series[at + 3]) + Math.abs(series[at + 4])));
    }
}
