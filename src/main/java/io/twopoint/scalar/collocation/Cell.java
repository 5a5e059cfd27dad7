package io.twopoint.scalar.collocation;

/**
 * The result of static condensation on one cell: the collocation equations solved for arbitrary end values. With t
 * running from -1 to 1 across the cell, Δ the rise u_end - u_start, and ψ_k the bubble functions,
 *
 * <pre>
 * u = u_start + Δ (1 + t)/2 + Σ z_k ψ_k(t).
 * </pre>
 *
 * <p>The weights z and the fluxes at both ends are affine in u_start and Δ, and this record holds their coefficients.
 *
 * @param bubbles z for u_start = 1, then z for Δ = 1, then z for the source
 * @param exponent that of a {@link PowerLawCell}, whose u is no polynomial; 0 for any other cell
 */
record Cell(
        double start,
        double end,
        double[] bubbles,
        EndFlux atStart,
        EndFlux atEnd,
        Sizes sizes,
        CellStiffness stiffness,
        double exponent) {
    /**
     * Φ = perValue u_start + perRise Δ + fromSource.
     *
     * @param perUnit the size of the flux that the source f = m would cause
     */
    record EndFlux(double perValue, double perRise, double fromSource, double perUnit) {
        double of(double value, double rise) {
            return perValue * value + perRise * rise + fromSource;
        }
    }

    /** The mean sizes of 1/m, b/m, c/m, f/m, and of the flux's a, p and q. */
    record Sizes(double unit, double b, double c, double f, double a, double p, double q) {}

    boolean isPowerLaw() {
        return exponent > 0;
    }

    double width() {
        return end - start;
    }

    double middle() {
        return start + (end - start) / 2;
    }

    double weight(int k, double value, double rise) {
        return bubbles[k] * value
                + bubbles[CollocationPoints.POINTS + k] * rise
                + bubbles[2 * CollocationPoints.POINTS + k];
    }
}
