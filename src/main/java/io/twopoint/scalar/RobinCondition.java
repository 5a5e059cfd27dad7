package io.twopoint.scalar;

/** The linear condition α u + β u' = γ at one end. */
public record RobinCondition(double alpha, double beta, double gamma) {
    public boolean isDirichlet() {
        return beta == 0;
    }

    /** Whether it says u' = 0, or that no flux passes. */
    boolean isZeroSlope() {
        return alpha == 0 && gamma == 0;
    }

    /** u, for a Dirichlet condition. */
    public double value() {
        return gamma / alpha + 0.0; // + 0.0 turns -0.0 into 0.0
    }

    /** u' for this u, for any other condition. */
    public double slope(double u) {
        return (gamma - alpha * u) / beta + 0.0;
    }

    /** How u' changes with u, for any other condition. */
    public double slopePerValue() {
        return -alpha / beta;
    }

    boolean isUsable() {
        return Double.isFinite(alpha + beta + gamma) && Double.isFinite(isDirichlet() ? value() : slope(1));
    }
}
