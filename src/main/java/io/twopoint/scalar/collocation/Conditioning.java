package io.twopoint.scalar.collocation;

import io.twopoint.core.Side;
import io.twopoint.expression.Program;
import io.twopoint.polynomial.PiecewisePolynomial;
import java.util.List;

/**
 * What rounding does to a collocation solution. Two meshes can agree on an answer that rounding has spoilt, so this is
 * found apart from them: each term of the equation is taken to be off by its rounding error, and the inverse of the
 * condensed matrix carries those errors to u.
 */
final class Conditioning {
    private static final double ROUND_OFF = 0x1p-53;

    /** If u changes this many times as fast as the reaction does, hardly a digit is left: the problem is singular. */
    private static final double SINGULAR = 2e13;

    /** Random errors are allowed this many of their typical sizes. */
    private static final double MARGIN = 3;

    /** Halving the cells may raise a node's compliance by this factor without meaning anything. */
    private static final double SETTLED = 8;

    private Conditioning() {}

    /** Judged by the matrix alone, so a solution that happens to be zero hides nothing. */
    static boolean isSingular(Collocated solution) {
        return !(solution.conditionNumber() < SINGULAR);
    }

    /**
     * Whether the matrix is as near to singular on both meshes. A cell that does not resolve a strong flow lets a little
     * through upstream, where the equation lets nothing. If the answer hangs on that, halving the cells shows it.
     */
    static boolean hasSettled(Collocated coarse, Collocated fine) {
        double[] nodes = coarse.nodes();
        for (int i = 0, j = 0; i < nodes.length; i++) {
            while (fine.nodes()[j] < nodes[i]) {
                j++;
            }
            double floor = fine.conductance(j) > 0 ? 1 / fine.conductance(j) : 0;
            if (!(fine.greensDiagonal(j) <= SETTLED * (coarse.greensDiagonal(i) + floor))) {
                return false;
            }
        }
        return true;
    }

    /** The error in u from rounding the data, evaluating the coefficients and solving. */
    static double rounding(Collocated solution, PiecewisePolynomial curve) {
        List<Cell> cells = solution.cells();
        Program balance = Program.of(solution.problem().balance().terms());
        double[] systematic = new double[cells.size() + 1];
        double[] random = new double[cells.size() + 1];
        for (int i = 0; i < cells.size(); i++) {
            Cell cell = cells.get(i);
            Cell.Sizes sizes = cell.sizes();
            double value = Math.min(solution.size() * 2, Math.abs(curve.valueIn(i, 0)) + curve.spread(i, 0));
            double slope = 2 * curve.spread(i, 0) / cell.width();
            double terms = sizes.b() * slope + 2 * sizes.c() * value + sizes.f();
            solution.spread(systematic, i, ROUND_OFF * terms, 0);

            double[] noise = balance.roundingAt(cell.start() + 0.43 * cell.width());
            double evaluation = (noise[0] * terms + noise[1] * slope + noise[2] * value + noise[3]) * sizes.unit();
            double rise = Math.max(0, Math.abs(solution.rise(i)) - 4 * Math.ulp(value));
            double flux = Math.max(
                                    Math.abs(cell.atStart().perRise()),
                                    Math.abs(cell.atEnd().perRise()))
                            * rise
                    + sizes.p() * value
                    + sizes.q();
            // The bound on a formula's error is some three times the typical, and twelve samples average it.
            solution.spread(random, i, evaluation / 6, ROUND_OFF * flux);
        }
        for (Side side : Side.values()) {
            int node = side == Side.LEFT ? 0 : cells.size();
            double[] terms = solution.system().endTerms(side);
            systematic[node] += ROUND_OFF * (terms[0] * Math.abs(solution.value(node)) + terms[1]);
        }
        return solution.inverse().worstEffect(systematic)
                + MARGIN * solution.inverse().typicalEffect(random)
                + 4 * ROUND_OFF * solution.size();
    }
}
