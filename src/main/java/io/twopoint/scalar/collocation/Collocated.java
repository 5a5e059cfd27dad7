package io.twopoint.scalar.collocation;

import io.twopoint.core.Side;
import io.twopoint.core.SolveFailure;
import io.twopoint.linear.tridiagonal.Inertia;
import io.twopoint.linear.tridiagonal.Inverse;
import io.twopoint.linear.tridiagonal.PivotedElimination;
import io.twopoint.linear.tridiagonal.SignPattern;
import io.twopoint.linear.tridiagonal.TridiagonalRows;
import io.twopoint.polynomial.PiecewisePolynomial;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.ScalarFailures;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The collocation solution on one mesh: the condensed tridiagonal system solved for u at the nodes, from which each
 * cell recovers its polynomial. It makes no claim about its error; {@link Approximation} does.
 */
public final class Collocated {
    /**
     * Where the flux's a is below this fraction of its mean over the end cell, dividing by it would magnify the flux's
     * error.
     */
    private static final double VANISHING = 1e-3;

    private final CondensedSystem system;
    private final List<Cell> cells;
    private final double[] nodes;
    private final TridiagonalRows.Block block;
    private final double[] u;
    private final double[] rise;
    private final boolean pivoted;
    private final double size;
    private boolean polished;
    private @Nullable Inverse inverse;

    Collocated(CondensedSystem system, List<Cell> cells) {
        this.system = system;
        this.cells = cells;
        int count = cells.size();
        nodes = new double[count + 1];
        for (int i = 0; i < count; i++) {
            nodes[i] = cells.get(i).start();
        }
        nodes[count] = cells.get(count - 1).end();
        block = system.rows(cells, nodes);
        PivotedElimination solved = PivotedElimination.solve(rows());
        u = solved.u();
        pivoted = solved.pivoted();
        rise = new double[count];
        double largest = Math.abs(u[count]);
        for (int i = 0; i < count; i++) {
            rise[i] = u[i + 1] - u[i];
            // Between two small end values, the first two bubbles carry the size.
            double bulge =
                    Math.abs(u[i] + rise[i] / 2 - weight(i, 0) / 2 + weight(i, 2) / 8) + Math.abs(weight(i, 1)) / 32;
            largest = Math.max(largest, Math.max(Math.abs(u[i]), bulge / 2));
        }
        size = largest;
        if (!Double.isFinite(size)) {
            throw Conditioning.isSingular(this) ? singular() : ScalarFailures.overflow();
        }
    }

    /**
     * Iterative refinement. The rise across a thin cell is a difference of nearly equal values, so it takes
     * the correction before that is rounded into u; slopes there are then as accurate as anywhere.
     */
    Collocated polished() {
        if (polished) {
            return this;
        }
        polished = true;
        double thinnest = 1;
        for (Cell cell : cells) {
            thinnest = Math.min(thinnest, cell.width() / problem().domain().width());
        }
        // A step leaves the rises off by an ulp of its own correction, which a very thin cell's rise may still be
        // below.
        double left = 1;
        while (left > thinnest && correct()) {
            left *= 1e-15;
        }
        return this;
    }

    /** Returns false, and changes nothing, if the matrix is so near to singular that the correction overflows. */
    private boolean correct() {
        double[] residual = new double[u.length];
        for (int i = 0; i < u.length; i++) {
            double outflow =
                    (i > 0 ? block.left()[i] * rise[i - 1] : 0) - (i < rise.length ? block.right()[i] * rise[i] : 0);
            residual[i] = (block.rhs()[i] - block.sum()[i] * u[i]) - outflow;
        }
        TridiagonalRows.Block rows = new TridiagonalRows.Block(block.left(), block.right(), block.sum(), residual);
        double[] correction = PivotedElimination.solve(TridiagonalRows.of(rows)).u();
        for (double change : correction) {
            if (!Double.isFinite(change)) {
                return false;
            }
        }
        for (int i = 0; i < u.length; i++) {
            u[i] += correction[i];
            if (i < rise.length) {
                rise[i] += correction[i + 1] - correction[i];
            }
        }
        return true;
    }

    SolveFailure singular() {
        return ScalarFailures.singular(problem(), signs().negativeSum());
    }

    public LinearProblem problem() {
        return system.problem();
    }

    CondensedSystem system() {
        return system;
    }

    List<Cell> cells() {
        return cells;
    }

    public double[] nodes() {
        return nodes;
    }

    private TridiagonalRows rows() {
        return TridiagonalRows.of(block);
    }

    /** The sum of the sizes of a node's couplings. */
    double conductance(int node) {
        return Math.abs(block.left()[node]) + Math.abs(block.right()[node]);
    }

    public Inverse inverse() {
        if (inverse == null) {
            inverse = Inverse.of(rows());
        }
        return inverse;
    }

    public SignPattern signs() {
        return SignPattern.of(
                rows(),
                problem().left().isDirichlet() ? 1 : 0,
                cells.size() - (problem().right().isDirichlet() ? 1 : 0));
    }

    /**
     * The number of negative eigenvalues of the differential operator. No cell is past its own first resonance, so by
     * the count of Wittrick and Williams (1971) they are the negative pivots of the condensed matrix.
     */
    public int morseIndex() {
        return Inertia.negativeEigenvalues(rows());
    }

    public boolean pivoted() {
        return pivoted;
    }

    /** The diagonal of the Green's function, G(x, x): how far u moves at a node for a unit point source there. */
    double greensDiagonal(int node) {
        return isKnown(node) ? 0 : inverse().diagonal(node);
    }

    boolean isKnown(int node) {
        return node == 0
                ? problem().left().isDirichlet()
                : node == cells.size() && problem().right().isDirichlet();
    }

    /** The most that u moves at a node for a source of size 1: the maximum norm of the inverse, in the equation's units. */
    public double inverseNorm() {
        double[] loads = new double[nodes.length];
        for (int i = 0; i < cells.size(); i++) {
            spread(loads, i, cells.get(i).sizes().unit(), 0);
        }
        return inverse().worstEffect(loads);
    }

    /**
     * The relative change in u per relative change in the terms that multiply u, in the equation and the conditions.
     */
    public double conditionNumber() {
        double[] loads = new double[nodes.length];
        for (int i = 0; i < cells.size(); i++) {
            spread(loads, i, cells.get(i).sizes().c(), cells.get(i).sizes().p());
        }
        loads[0] += system.endTerms(Side.LEFT)[0];
        loads[cells.size()] += system.endTerms(Side.RIGHT)[0];
        return inverse().conditionNumber(loads);
    }

    /** Adds to the rows at both ends of a cell what a source of this size over m causes there, and a flux. */
    void spread(double[] loads, int i, double source, double flux) {
        loads[i] += isKnown(i) ? 0 : cells.get(i).atStart().perUnit() * source + flux;
        loads[i + 1] += isKnown(i + 1) ? 0 : cells.get(i).atEnd().perUnit() * source + flux;
    }

    /** Close to max |u|, and not above it. */
    public double size() {
        return size;
    }

    double value(int node) {
        return u[node];
    }

    double rise(int cell) {
        return rise[cell];
    }

    /** The weight of bubble k in a cell. */
    double weight(int cell, int k) {
        return cells.get(cell).weight(k, u[cell], rise[cell]);
    }

    /** u' at an end, from the flux there, which is far more accurate than the polynomial's slope elsewhere. */
    double slopeAt(Side side) {
        int i = endCell(side);
        Cell.EndFlux flux =
                side == Side.LEFT ? cells.get(i).atStart() : cells.get(i).atEnd();
        double ofPolynomial = (rise[i] - 2 * side.inward() * weight(i, 0) + 2 * weight(i, 1) / 3)
                / cells.get(i).width();
        if (problem().condition(side).isDirichlet() && hasVanishingDiffusion(side)) {
            return ofPolynomial;
        }
        return system.slope(side, u[side == Side.LEFT ? 0 : i + 1], flux.of(u[i], rise[i]));
    }

    boolean hasVanishingDiffusion(Side side) {
        return system.diffusionAt(side)
                < VANISHING * cells.get(endCell(side)).sizes().a();
    }

    /** u on the whole interval. */
    public PiecewisePolynomial curve() {
        return withCusps(cellwiseCurve());
    }

    PiecewisePolynomial withCusps(PiecewisePolynomial cellwise) {
        PiecewisePolynomial curve = cellwise;
        for (Side side : Side.values()) {
            Cell cell = cells.get(endCell(side));
            curve = cell.isPowerLaw() ? PowerLawCell.expand(curve, side, cell.exponent(), size) : curve;
        }
        return curve;
    }

    int endCell(Side side) {
        return side == Side.LEFT ? 0 : cells.size() - 1;
    }

    /** One polynomial for each cell, which for a {@link PowerLawCell} is only its chord. */
    PiecewisePolynomial cellwiseCurve() {
        polished();
        double[] ends = u.clone();
        for (Side side : Side.values()) {
            if (problem().condition(side).isDirichlet()) {
                ends[side == Side.LEFT ? 0 : cells.size()] =
                        problem().condition(side).value();
            }
        }
        PiecewisePolynomial.Builder builder = new PiecewisePolynomial.Builder(nodes, ends);
        double[] weights = new double[CollocationPoints.POINTS];
        for (int i = 0; i < cells.size(); i++) {
            for (int k = 0; k < weights.length; k++) {
                weights[k] = weight(i, k);
            }
            builder.set(i, rise[i], weights);
        }
        return builder.build();
    }
}
