package io.twopoint.scalar.collocation;

import io.twopoint.core.Side;
import io.twopoint.expression.Program;
import io.twopoint.polynomial.PiecewisePolynomial;
import java.util.List;

/**
 * The effect of rounding on a collocation solution. Two meshes can agree on an answer that rounding has spoilt, so it
 * is estimated separately, by the componentwise bound |δu| ≤ |A⁻¹| η, where η is the rounding error of each row's
 * terms. See Higham, Accuracy and Stability of Numerical Algorithms (2002), chapter 7.
 */
final class Conditioning {
    static final double ROUND_OFF = 0x1p-53;

    /** Beyond this condition number fewer than three digits are left, and the problem counts as singular. */
    private static final double MAX_CONDITION = 2e13;

    /**
     * Independent errors are allowed this many standard deviations. More is safer, and refuses more tight tolerances.
     */
    private static final double MARGIN = 3;

    /**
     * The factor by which halving the cells may raise the diagonal of the Green's function. Less costs needless
     * halvings; more may accept a matrix that is still on its way to singular.
     */
    private static final double MAX_GREEN_GROWTH = 8;

    private Conditioning() {}

    /** Judged by the matrix alone, so a solution that happens to be zero hides nothing. */
    static boolean isSingular(Collocated solution) {
        return !(solution.conditionNumber() < MAX_CONDITION);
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
            if (!(fine.greensDiagonal(j) <= MAX_GREEN_GROWTH * (coarse.greensDiagonal(i) + floor))) {
                return false;
            }
        }
        return true;
    }

    /**
     * The rounding errors of the condensed system's rows.
     *
     * @param systematic errors that may all have the same sign, such as those of the data
     * @param random independent errors, which add up in squares
     * @param inU their largest effect on u
     */
    record Rounding(double[] systematic, double[] random, double inU) {}

    /** The errors from rounding the data, evaluating the coefficients and solving. */
    static Rounding rounding(Collocated solution, PiecewisePolynomial curve) {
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
        double inU = solution.inverse().worstEffect(systematic)
                + MARGIN * solution.inverse().typicalEffect(random)
                + 4 * ROUND_OFF * solution.size();
        return new Rounding(systematic, random, inU);
    }

    /** The effect of rounding on u at one node, leaving out the systematic error of one row. */
    static double atNode(Collocated solution, Rounding rounding, int node, int withoutRow) {
        double[] systematic = rounding.systematic().clone();
        systematic[withoutRow] = 0;
        return solution.inverse().worstEffects(systematic)[node]
                + MARGIN * solution.inverse().typicalEffects(rounding.random())[node];
    }
}
