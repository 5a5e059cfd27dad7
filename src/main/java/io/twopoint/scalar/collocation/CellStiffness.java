package io.twopoint.scalar.collocation;

/**
 * How the equation's own solutions behave on a cell, whatever the source.
 *
 * @param rule the points that suit the flow
 * @param stiffness how many of the thinnest possible layers would fit in the cell
 * @param mustSplit whether a cell this wide could hide a resonance, a loss of uniqueness or an unforeseen peak
 */
record CellStiffness(CollocationPoints rule, double stiffness, boolean mustSplit) {
    /** The most radians of a wave in one cell. At π the cell by itself would be at resonance. */
    private static final double PHASE = 2.5;

    /** Reaction below this share of b' does not fix u where the flow turns. */
    private static final double WEAK_REACTION = 0.1;

    /** Next to a simple zero, a sample is at most a third of its larger neighbour. */
    private static final double DIP = 0.4;

    private static final double[] T = CollocationPoints.GAUSS.balance.t();
    private static final double[] SHARES = CollocationPoints.GAUSS.shares;

    /** From b/a and c/a at the Gauss points. */
    static CellStiffness of(double[] velocity, double[] reaction, double h) {
        double flow = 0;
        double decay = 0;
        boolean strong = false;
        boolean feeds = false;
        for (int j = 0; j < T.length; j++) {
            flow += SHARES[j] * velocity[j] * h;
            decay += SHARES[j] * reaction[j] * h * h;
            strong |= grip(velocity, reaction, h, j) > CollocationPoints.STRONG_FLOW;
            feeds |= reaction[j] < 0;
        }
        return new CellStiffness(
                rule(flow / 2, velocity[0] * h / 2, velocity[T.length - 1] * h / 2),
                Math.max(Math.abs(flow), Math.sqrt(Math.max(decay, 0))),
                (feeds && isWavy(velocity, reaction, h))
                        || (strong && (turnsFreely(velocity, decay, h) || losesGrip(velocity, reaction, h))));
    }

    /**
     * A strong flow out of one end decides, even if it is weak on average. That is the case of u'' + (2/x) u' next to
     * the axis, where Gauss points would make the cell's own system exactly singular.
     */
    private static CollocationPoints rule(double meanPeclet, double atStart, double atEnd) {
        boolean leavesLeft = atStart < -CollocationPoints.STRONG_FLOW;
        boolean leavesRight = atEnd > CollocationPoints.STRONG_FLOW;
        return CollocationPoints.forFlow(leavesLeft == leavesRight ? meanPeclet : leavesLeft ? atStart : atEnd);
    }

    private static boolean isWavy(double[] velocity, double[] reaction, double h) {
        double phaseSquared = 0;
        for (int j = 0; j < T.length; j++) {
            double local = -reaction[j] * h * h - velocity[j] * h * velocity[j] * h / 4;
            double inner = 1 - T[j] * T[j]; // weighs like the lowest mode, so a singular end does not count as a wave
            phaseSquared += local > 0 ? SHARES[j] * 1.875 * inner * inner * local : 0;
        }
        return phaseSquared > PHASE * PHASE;
    }

    /** A strong flow changes direction, and no reaction holds u there. */
    private static boolean turnsFreely(double[] velocity, double decay, double h) {
        double slowest = 0;
        double fastest = 0;
        for (double speed : velocity) {
            slowest = speed < slowest ? speed : slowest;
            fastest = speed > fastest ? speed : fastest;
        }
        double spread = (fastest - slowest) * h;
        return slowest < 0
                && fastest > 0
                && spread > 2 * CollocationPoints.STRONG_FLOW
                && decay < WEAK_REACTION * spread;
    }

    /**
     * Flow and reaction outweigh diffusion, but both fall toward zero at one point. A source too faint to show at the
     * samples can raise a peak there.
     */
    private static boolean losesGrip(double[] velocity, double[] reaction, double h) {
        double strongest = 0;
        boolean dips = false;
        double before = Double.NaN;
        double here = grip(velocity, reaction, h, 0);
        for (int j = 0; j < T.length; j++) {
            double after = j + 1 < T.length ? grip(velocity, reaction, h, j + 1) : Double.NaN;
            dips |= !(here > before) && !(here > after) && (here < DIP * before || here < DIP * after);
            strongest = here > strongest ? here : strongest;
            before = here;
            here = after;
        }
        return dips && strongest > 2 * CollocationPoints.STRONG_FLOW;
    }

    private static double grip(double[] velocity, double[] reaction, double h, int j) {
        return (Math.abs(velocity[j]) + Math.abs(reaction[j]) * h) * h;
    }
}
