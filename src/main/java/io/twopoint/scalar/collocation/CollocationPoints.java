package io.twopoint.scalar.collocation;

import io.twopoint.polynomial.PiecewisePolynomial;
import io.twopoint.polynomial.Polynomials;
import java.util.Arrays;

/**
 * The collocation points of a cell. The equation holds at 12 points. A flux with variable coefficients is replaced by
 * its interpolant at 13 other points, so no coefficient is differentiated, or evaluated at the cell's ends.
 *
 * <p>Gauss points are the most accurate (de Boor and Swartz, SIAM J. Numer. Anal. 10, 1973), but like every symmetric
 * scheme they pass the error of an unresolved layer on to the next cell undamped. In a strong flow the points are
 * therefore the roots of a Jacobi polynomial, which lean upstream and damp that error 91 times from cell to cell.
 */
final class CollocationPoints {
    static final int POINTS = PiecewisePolynomial.BUBBLE_COUNT;

    static final CollocationPoints GAUSS = new CollocationPoints(0, 0);
    private static final CollocationPoints RIGHTWARD = new CollocationPoints(2, 0);
    private static final CollocationPoints LEFTWARD = new CollocationPoints(0, 2);

    /** The cell Péclet number |b| h / (2a) up to which Gauss points do better. */
    static final double STRONG_FLOW = 24;

    final BasisTable balance;
    final BasisTable flux;

    /** From the flux at its points to its slope at the balance points, and to its values at the two ends. */
    final double[][] fluxSlope;

    final double[] fluxAtStart;
    final double[] fluxAtEnd;

    /** Rough quadrature weights of the balance points, summing to 1, for means that need no accuracy. */
    final double[] weights;

    /** The points are the roots of the Jacobi polynomials with these parameters. */
    private CollocationPoints(int alpha, int beta) {
        double[] t = Polynomials.jacobiRoots(POINTS, alpha, beta);
        double[] s = Polynomials.jacobiRoots(POINTS + 1, alpha, beta);
        balance = BasisTable.of(t);
        flux = BasisTable.of(s);
        fluxSlope = new double[POINTS][];
        Arrays.setAll(fluxSlope, j -> Polynomials.differentiation(s, t[j]));
        fluxAtStart = Polynomials.interpolation(s, -1);
        fluxAtEnd = Polynomials.interpolation(s, 1);
        weights = new double[POINTS];
        Arrays.setAll(weights, j -> ((j == POINTS - 1 ? 1 : s[j + 1]) - (j == 0 ? -1 : s[j])) / 2);
    }

    /** For a cell with this signed Péclet number. */
    static CollocationPoints forFlow(double peclet) {
        return peclet > STRONG_FLOW ? RIGHTWARD : peclet < -STRONG_FLOW ? LEFTWARD : GAUSS;
    }
}
