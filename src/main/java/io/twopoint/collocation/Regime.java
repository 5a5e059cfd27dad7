package io.twopoint.collocation;

/**
 * How the equation's own solutions behave on a cell, whatever the source.
 *
 * @param rule the points that suit the flow
 * @param stiffness how many of the thinnest possible layers would fit in the cell
 * @param mustSplit whether a cell this wide could hide a resonance or a loss of uniqueness
 */
record Regime(Rule rule, double stiffness, boolean mustSplit) {
    /** The most radians of a wave in one cell. At π the cell by itself would be at resonance. */
    private static final double PHASE = 2.5;

    /** Reaction below this share of b' does not fix u where the flow turns. */
    private static final double WEAK_REACTION = 0.1;

    /** From b/a and c/a at the Gauss points. */
    static Regime of(double[] velocity, double[] reaction, double h) {
        double[] t = Rule.GAUSS.balance.t();
        double[] shares = Rule.GAUSS.shares;
        double peclet = 0;
        double decay = 0;
        double slowest = 0;
        double fastest = 0;
        double phaseSquared = 0;
        boolean turns = false;
        for (int j = 0; j < t.length; j++) {
            double local = velocity[j] * h / 2;
            double potential = reaction[j] * h * h;
            double inner = 1 - t[j] * t[j]; // weighs like the lowest mode, so a singular end does not count as a wave
            slowest = Math.min(slowest, velocity[j]);
            fastest = Math.max(fastest, velocity[j]);
            peclet += shares[j] * local;
            decay += shares[j] * potential;
            if (-potential > local * local) {
                phaseSquared += shares[j] * 1.875 * inner * inner * (-potential - local * local);
            }
            turns |= j > 0 && velocity[j - 1] > 0 != velocity[j] > 0;
        }
        double spread = (fastest - slowest) * h;
        boolean undetermined = turns && spread > 2 * Rule.STRONG_FLOW && decay < WEAK_REACTION * spread;
        double stiffness = Math.max(2 * Math.abs(peclet), Math.sqrt(Math.max(decay, 0)));
        return new Regime(
                rule(peclet, velocity[0] * h / 2, velocity[t.length - 1] * h / 2),
                stiffness,
                phaseSquared > PHASE * PHASE || undetermined);
    }

    /**
     * A strong flow out of one end decides, even if it is weak on average. That is the case of u'' + (2/x) u' next to
     * the axis, where Gauss points would make the cell's own system exactly singular.
     */
    private static Rule rule(double meanPeclet, double atStart, double atEnd) {
        boolean leavesLeft = atStart < -Rule.STRONG_FLOW;
        boolean leavesRight = atEnd > Rule.STRONG_FLOW;
        return Rule.forFlow(leavesLeft == leavesRight ? meanPeclet : leavesLeft ? atStart : atEnd);
    }
}
