package io.twopoint.adaptive;

/**
 * What is left of the error after every cell has been halved. If that multiplies the error by ρ and changes the solution by d,
 * the halved solution is off by about d ρ / (1 - ρ). A smooth solution has ρ near 0, and a singularity has ρ near 1.
 */
public final class HalvingRule {
    /** The cap on ρ. Nearer to 1 covers stronger singularities, and inflates the estimate where ρ is only noise. */
    public static final double MAX_RATIO = 0.998;

    /** A safety factor for a difference that peaks between the samples. */
    private static final double MARGIN = 1.5;

    private HalvingRule() {}

    /** The error as a multiple of d. It is never taken to be less than d itself. */
    public static double factor(double ratio) {
        double capped = Math.min(MAX_RATIO, ratio);
        return MARGIN * Math.max(1, 2 * capped / (1 - capped));
    }
}
