package io.twopoint.scalar.collocation;

/**
 * Error indicators for mesh refinement: an estimate of each cell's contribution to the error in u, from the size and
 * the rate of decay of the last Legendre coefficients of u'' on it. They only steer the refinement; {@link
 * HalvingEstimate} measures the error.
 */
final class ErrorIndicators {
    /** The height of the last two bubbles. */
    private static final double LAST_BUBBLE = 2.5e-3;

    /** Weights this small beside the cell's others are round-off. */
    private static final double NOISE = 2e-14;

    private ErrorIndicators() {}

    /** What the polynomial misses within the cell. */
    static double[] local(Collocated solution) {
        double[] errors = new double[solution.cells().size()];
        for (int i = 0; i < errors.length; i++) {
            errors[i] = LAST_BUBBLE * tail(solution, i);
        }
        return errors;
    }

    /**
     * The local error, or the pollution error if that is larger: the cell's error in the flux times the diagonal of the
     * Green's function. For a smooth solution the flux is superconvergent and this changes little; at a singularity it
     * is what counts.
     */
    static double[] global(Collocated solution) {
        double[] errors = local(solution);
        for (int i = 0; i < errors.length; i++) {
            double flux = inFlux(solution, i, ofSlope(solution, i));
            errors[i] = flux == 0
                    ? errors[i]
                    : Math.max(errors[i], flux * Math.max(solution.greensDiagonal(i), solution.greensDiagonal(i + 1)));
        }
        return errors;
    }

    /**
     * The error in the change of u' across a cell. That is a Gauss quadrature, exact to degree 23, so the decay of the
     * last coefficients is extrapolated over twelve more.
     */
    static double ofSlope(Collocated solution, int i) {
        double tail = tail(solution, i);
        double body = pair(solution, i, 4);
        if (!(tail > NOISE * (pair(solution, i, 0) + body))) {
            return 0;
        }
        // At the slower of two rates, since a faint singularity shows only in the last few terms. Its last two come out
        // about half size, because P_12 vanishes at the points.
        double overSix = Math.min(1, tail / body);
        double overTwo = Math.min(1, 2 * tail / pair(solution, i, 8));
        double overFour = overTwo * overTwo;
        return tail
                * Math.max(overSix * overSix, overFour * overFour * overFour)
                / solution.cells().get(i).width();
    }

    /**
     * For a cell whose samples cannot be trusted. If it is plainly unresolved, as at a singularity, all that happens
     * inside it is in doubt.
     */
    static double worstCase(Collocated solution, int i) {
        Cell cell = solution.cells().get(i);
        double doubt = doubt(solution, i);
        double green = Math.max(solution.greensDiagonal(i), solution.greensDiagonal(i + 1));
        return Math.max(LAST_BUBBLE * doubt, inFlux(solution, i, doubt / cell.width()) * green);
    }

    /** Whether the last coefficients hardly fall, as they do not where the polynomial is far from following the solution. */
    static boolean isUnresolved(Collocated solution, int i) {
        return 4 * tail(solution, i) > pair(solution, i, CollocationPoints.POINTS - 4);
    }

    /** The worst case within a cell that is far wider than a layer, where halving need not reduce the error. */
    static double ofUnresolvedLayer(Collocated solution, int i) {
        return solution.cells().get(i).stiffness().missesLayers() ? LAST_BUBBLE * doubt(solution, i) : 0;
    }

    private static double doubt(Collocated solution, int i) {
        return Math.min(4 * pair(solution, i, 0), 100 * tail(solution, i));
    }

    /** An error in the slope as one in the flux, which cannot be far more than all that the cell adds to the flux. */
    private static double inFlux(Collocated solution, int i, double slopeError) {
        Cell cell = solution.cells().get(i);
        Cell.Sizes sizes = cell.sizes();
        double change = Math.abs(solution.rise(i)) + pair(solution, i, 0);
        double added =
                sizes.b() * change + (sizes.c() * (Math.abs(solution.value(i)) + change) + sizes.f()) * cell.width();
        return Math.min(slopeError * sizes.a(), 30 * added);
    }

    private static double tail(Collocated solution, int cell) {
        return pair(solution, cell, CollocationPoints.POINTS - 2);
    }

    /** Two neighbouring weights, since symmetry may make every second one zero. */
    private static double pair(Collocated solution, int cell, int k) {
        return Math.abs(solution.weight(cell, k)) + Math.abs(solution.weight(cell, k + 1));
    }
}
