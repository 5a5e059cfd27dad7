package io.twopoint.collocation;

import java.util.List;

/** Each cell's share of the error, in units of u, judged from how its polynomial's last terms decay. */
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
     * The same, or what the cell's error in the flux does to u everywhere, if that is more. For a smooth solution the
     * flux is good to twice as many terms, and this changes little; at a singularity it is what counts.
     */
    static double[] global(Collocated solution) {
        List<Cell> cells = solution.cells();
        double[] errors = local(solution);
        for (int i = 0; i < errors.length; i++) {
            Cell cell = cells.get(i);
            double tail = tail(solution, i);
            double body = Math.abs(solution.weight(i, 4)) + Math.abs(solution.weight(i, 5));
            double head = Math.abs(solution.weight(i, 0)) + Math.abs(solution.weight(i, 1));
            if (tail > NOISE * (head + body)) {
                // Twelve more terms at the slower of two rates: a faint singularity shows only in the last few. Its
                // last two come out about half size, since P_12 vanishes at the points.
                double overSix = Math.min(1, tail / body);
                double overTwo =
                        Math.min(1, 2 * tail / (Math.abs(solution.weight(i, 8)) + Math.abs(solution.weight(i, 9))));
                double overFour = overTwo * overTwo;
                double flux = tail
                        * Math.max(overSix * overSix, overFour * overFour * overFour)
                        * cell.sizes().a()
                        / cell.width();
                errors[i] = Math.max(errors[i], flux * Math.max(solution.compliance(i), solution.compliance(i + 1)));
            }
        }
        return errors;
    }

    /**
     * For a cell whose samples cannot be trusted. If it is plainly unresolved, as at a singularity, all that happens
     * inside it is in doubt.
     */
    static double worstCase(Collocated solution, int i) {
        Cell cell = solution.cells().get(i);
        double head = Math.abs(solution.weight(i, 0)) + Math.abs(solution.weight(i, 1));
        double doubt = Math.min(4 * head, 100 * tail(solution, i));
        double compliance = Math.max(solution.compliance(i), solution.compliance(i + 1));
        return doubt * Math.max(LAST_BUBBLE, cell.sizes().a() / cell.width() * compliance);
    }

    private static double tail(Collocated solution, int cell) {
        return Math.abs(solution.weight(cell, Rule.POINTS - 2)) + Math.abs(solution.weight(cell, Rule.POINTS - 1));
    }
}
