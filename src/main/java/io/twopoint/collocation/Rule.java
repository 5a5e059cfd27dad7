package io.twopoint.collocation;

import java.util.Arrays;

/**
 * Where a cell is sampled. The equation holds at 12 points. A flux with variable coefficients is the polynomial through
 * its values at 13 others, so no coefficient is differentiated, or needed at the cell's ends.
 *
 * <p>Gauss points are the most accurate, but they pass a layer that they cannot resolve on to the next cell undamped.
 * In a strong flow the points therefore lean upstream, which shrinks that error 91 times from cell to cell.
 */
final class Rule {
    static final int POINTS = 12;

    static final Rule GAUSS = new Rule(0, 0);
    private static final Rule RIGHTWARD = new Rule(2, 0);
    private static final Rule LEFTWARD = new Rule(0, 2);

    /** The cell Péclet number |b| h / (2a) up to which Gauss points do better. */
    static final double STRONG_FLOW = 24;

    final Points balance;
    final Points flux;

    /** From the flux at its points to its slope at the balance points, and to its values at the two ends. */
    final double[][] fluxSlope;

    final double[] fluxAtStart;
    final double[] fluxAtEnd;

    /** Each balance point's share of the cell, for means that need no accuracy. */
    final double[] shares;

    /** The points are the roots of the Jacobi polynomials with these parameters. */
    private Rule(int alpha, int beta) {
        double[] t = Polynomials.jacobiRoots(POINTS, alpha, beta);
        double[] s = Polynomials.jacobiRoots(POINTS + 1, alpha, beta);
        balance = Points.of(t);
        flux = Points.of(s);
        fluxSlope = new double[POINTS][];
        Arrays.setAll(fluxSlope, j -> Polynomials.differentiation(s, t[j]));
        fluxAtStart = Polynomials.interpolation(s, -1);
        fluxAtEnd = Polynomials.interpolation(s, 1);
        shares = new double[POINTS];
        Arrays.setAll(shares, j -> ((j == POINTS - 1 ? 1 : s[j + 1]) - (j == 0 ? -1 : s[j])) / 2);
    }

    /** For a cell with this signed Péclet number. */
    static Rule forFlow(double peclet) {
        return peclet > STRONG_FLOW ? RIGHTWARD : peclet < -STRONG_FLOW ? LEFTWARD : GAUSS;
    }
}
