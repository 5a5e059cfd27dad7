package io.twopoint.scalar.collocation;

/**
 * How stiff the homogeneous equation -a u'' + b u' + c u = 0 is on a cell of width h, measured by the cell Péclet
 * number b h/a and the Damköhler number c h²/a. An error indicator sees only what the samples show, so these numbers
 * decide which cells must be split whatever the indicator says.
 *
 * @param points the collocation points that suit the flow
 * @param layerWidths the cell's width over that of the thinnest layer it could hold: max(|b| h/a, h sqrt(c/a))
 * @param decayFromStart the e-folds by which a layer at the cell's start would fall across it, at the rate that it has there
 * @param decayFromEnd the same for a layer at its end
 * @param mustSplit whether a cell this wide could hide a resonance, a loss of uniqueness or a narrow peak
 */
record CellStiffness(
        CollocationPoints points, double layerWidths, double decayFromStart, double decayFromEnd, boolean mustSplit) {
    /**
     * The largest phase, in radians, of a wave across one cell. At π the cell's own Dirichlet problem is singular; a
     * smaller value keeps further from that and costs more cells.
     */
    private static final double MAX_PHASE = 2.5;

    /**
     * At a turning point (b = 0), a reaction below this fraction of b' is too weak to fix u. A larger value splits more
     * cells.
     */
    private static final double WEAK_REACTION = 0.1;

    /**
     * A sample below this fraction of its larger neighbour may lie next to a zero; at a simple zero the ratio is at
     * most 1/3.
     */
    private static final double DIP = 0.4;

    /** A cell that is more than this many layer widths across does not resolve the layer. */
    private static final double UNRESOLVED = 50;

    /** A layer is exponential if its rate changes by less than this fraction between the two samples nearest to it. */
    private static final double STEADY_RATE = 0.25;

    private static final double[] T = CollocationPoints.GAUSS.balance.t();
    private static final double[] WEIGHTS = CollocationPoints.GAUSS.weights;

    boolean missesLayers() {
        return layerWidths > UNRESOLVED;
    }

    /** From b/a and c/a at the Gauss points. */
    static CellStiffness of(double[] velocity, double[] reaction, double h) {
        double flow = 0;
        double decay = 0;
        boolean strong = false;
        boolean negativeReaction = false;
        for (int j = 0; j < T.length; j++) {
            flow += WEIGHTS[j] * velocity[j] * h;
            decay += WEIGHTS[j] * reaction[j] * h * h;
            strong |= pecletPlusDamkohler(velocity, reaction, h, j) > CollocationPoints.STRONG_FLOW;
            negativeReaction |= reaction[j] < 0;
        }
        return new CellStiffness(
                points(flow / 2, velocity[0] * h / 2, velocity[T.length - 1] * h / 2),
                Math.max(Math.abs(flow), Math.sqrt(Math.max(decay, 0))),
                strong ? layerDecay(velocity, reaction, h, 0, 1) : 0,
                strong ? layerDecay(velocity, reaction, h, T.length - 1, -1) : 0,
                (negativeReaction && isOscillatory(velocity, reaction, h))
                        || (strong
                                && (hasUnanchoredTurningPoint(velocity, decay, h)
                                        || hasDegeneratePoint(velocity, reaction, h))));
    }

    /**
     * Chooses the points by the mean Péclet number, unless a strong flow leaves through just one end. That is the case
     * of u'' + (2/x) u' next to x = 0, where Gauss points would make the cell's own system exactly singular.
     */
    private static CollocationPoints points(double meanPeclet, double atStart, double atEnd) {
        boolean leavesLeft = atStart < -CollocationPoints.STRONG_FLOW;
        boolean leavesRight = atEnd > CollocationPoints.STRONG_FLOW;
        return CollocationPoints.forFlow(leavesLeft == leavesRight ? meanPeclet : leavesLeft ? atStart : atEnd);
    }

    /** From the sample next to an end. It is 0 unless the next sample nearly agrees, as it does not at a singular end. */
    private static double layerDecay(double[] velocity, double[] reaction, double h, int j, int inward) {
        double outer = decayRate(inward * velocity[j] * h, reaction[j] * h * h);
        double inner = decayRate(inward * velocity[j + inward] * h, reaction[j + inward] * h * h);
        return Math.abs(outer - inner) < STEADY_RATE * outer ? outer : 0;
    }

    /** The larger root μ of μ² + b μ - c = 0, for which exp(-μ s) solves -u'' + b u' + c u = 0; NaN for a wave. */
    private static double decayRate(double b, double c) {
        double root = Math.sqrt(b * b + 4 * c);
        return b > 0 ? 2 * c / (root + b) : (root - b) / 2;
    }

    /** Whether the WKB phase, the integral of sqrt(-c/a - b²/4a²), exceeds {@link #MAX_PHASE}. */
    private static boolean isOscillatory(double[] velocity, double[] reaction, double h) {
        double phaseSquared = 0;
        for (int j = 0; j < T.length; j++) {
            double local = -reaction[j] * h * h - velocity[j] * h * velocity[j] * h / 4;
            double inner = 1 - T[j] * T[j]; // weighs like the lowest mode, so a singular end does not count as a wave
            phaseSquared += local > 0 ? WEIGHTS[j] * 1.875 * inner * inner * local : 0;
        }
        return phaseSquared > MAX_PHASE * MAX_PHASE;
    }

    /** Whether a strong flow changes direction in the cell, with too little reaction to determine u there. */
    private static boolean hasUnanchoredTurningPoint(double[] velocity, double decay, double h) {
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
     * Whether flow and reaction outweigh diffusion in the cell, but both fall toward zero at one point. A source too
     * faint to show at the samples can raise a peak there.
     */
    private static boolean hasDegeneratePoint(double[] velocity, double[] reaction, double h) {
        double strongest = 0;
        boolean dips = false;
        double before = Double.NaN;
        double here = pecletPlusDamkohler(velocity, reaction, h, 0);
        for (int j = 0; j < T.length; j++) {
            double after = j + 1 < T.length ? pecletPlusDamkohler(velocity, reaction, h, j + 1) : Double.NaN;
            dips |= !(here > before) && !(here > after) && (here < DIP * before || here < DIP * after);
            strongest = here > strongest ? here : strongest;
            before = here;
            here = after;
        }
        return dips && strongest > 2 * CollocationPoints.STRONG_FLOW;
    }

    /** |b| h/a + |c| h²/a at point j: how far the lower-order terms outweigh diffusion. */
    private static double pecletPlusDamkohler(double[] velocity, double[] reaction, double h, int j) {
        return (Math.abs(velocity[j]) + Math.abs(reaction[j]) * h) * h;
    }
}
