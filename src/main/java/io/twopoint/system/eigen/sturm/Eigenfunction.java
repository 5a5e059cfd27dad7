package io.twopoint.system.eigen.sturm;

import static io.twopoint.core.Tolerances.UNIT_ROUNDOFF;
import static io.twopoint.polynomial.GaussRule.STAGES;
import static io.twopoint.system.eigen.sturm.SturmEquation.A;
import static io.twopoint.system.eigen.sturm.SturmEquation.B;
import static io.twopoint.system.eigen.sturm.SturmEquation.C;
import static io.twopoint.system.eigen.sturm.SturmEquation.D;
import static io.twopoint.system.eigen.sturm.SturmEquation.W;

import io.twopoint.core.Side;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.system.eigen.Peak;
import io.twopoint.system.mesh.CellMesh;
import io.twopoint.system.mesh.Iterate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The mode at an eigenvalue. A shot is accurate only while the mode grows, so those from the two ends are joined where their
 * weighted product is largest. That is the twisted factorisation of B. N. Parlett and I. S. Dhillon, Fernando's solution to
 * Wilkinson's problem, Linear Algebra Appl. 267 (1997), in the form of shooting.
 */
final class Eigenfunction {
    private static final double LN2 = Math.log(2);

    /** The bound on the rounding error is of the first order, and counts each operation once. */
    private static final double ROUNDING_MARGIN = 4;

    private final Shot shot;
    private final List<Slab> cells;

    /** The mode at the nodes is (p, r) times the exponential of these, with a constant Wronskian; and without. */
    private final double[] balanced;

    private final double[] logs;
    private final double[] p;
    private final double[] r;

    /** @param scale the Rayleigh quotient with no cancellation between its terms */
    record Sensitivity(double rounding, double scale) {}

    Eigenfunction(Shot shot) {
        this.shot = shot;
        this.cells = shot.mesh.live();
        int last = cells.size();
        Shot.Sweep left = shot.fromLeft(last);
        Shot.Sweep right = shot.fromRight(0);
        int twist = 0;
        double largest = Double.NEGATIVE_INFINITY;
        for (int node = 0; node <= last; node++) {
            double product = logOf(left, node) + logOf(right, node) + Math.log(mass(node));
            if (product > largest) {
                largest = product;
                twist = node;
            }
        }
        p = new double[last + 1];
        r = new double[last + 1];
        balanced = new double[last + 1];
        logs = new double[last + 1];
        for (int node = 0; node <= last; node++) {
            Shot.Sweep sweep = node < twist ? left : right;
            double factor = Math.signum(left.p[twist]) / sweep.p[twist];
            p[node] = factor * sweep.p[node];
            r[node] = factor * sweep.r[node];
            balanced[node] = LN2 * (sweep.exponents[node] - sweep.exponents[twist]);
        }
        double gain = 0; // from the end where it is largest, so that the sum is small where the mode is not
        int direction =
                cells.stream().mapToDouble(slab -> slab.propagator().logGain).sum() > 0 ? -1 : 1;
        for (int node = direction > 0 ? 0 : last; node >= 0 && node <= last; node += direction) {
            logs[node] = balanced[node] + gain;
            int cell = direction > 0 ? node : node - 1;
            gain += cell >= 0 && cell < last ? direction * cells.get(cell).propagator().logGain : 0;
        }
        double top = IntStream.rangeClosed(0, last)
                .mapToDouble(node -> logs[node] + Math.log(Math.abs(p[node])))
                .max()
                .orElseThrow();
        Arrays.setAll(logs, node -> logs[node] - top);
    }

    /** The weight of a node in the norm. Without it the join would fall on a singular end, where the other solution is huge. */
    private double mass(int node) {
        Slab slab = cells.get(Math.min(node, cells.size() - 1));
        return slab.width * slab.values(W)[node < cells.size() ? 0 : STAGES - 1] + Double.MIN_NORMAL;
    }

    private static double logOf(Shot.Sweep sweep, int node) {
        return Math.log(Math.abs(sweep.p[node])) + LN2 * sweep.exponents[node];
    }

    /** p and r at a cell's stages, for the nodal values times a factor. */
    private double[][] stages(int cell, double factor) {
        Propagator.Transfer transfer = shot.transfers[cell];
        double[] slopes = cells.get(cell).propagator().potential(shot.nu);
        double[][] values = new double[2][STAGES];
        for (int q = 0; q < STAGES; q++) {
            values[0][q] = factor * p[cell] * transfer.fromP()[q] + factor * r[cell] * transfer.fromR()[q];
            slopes[q] *= values[0][q];
        }
        for (int q = 0; q < STAGES; q++) {
            values[1][q] = factor * r[cell] + cells.get(cell).width * GaussRule.integral(q, slopes, 0);
        }
        return values;
    }

    /** What the rounding of the coefficients and of the shot does to the eigenvalue, by first-order perturbation theory. */
    Sensitivity sensitivity() {
        double[] weights = GaussRule.power(1, STAGES);
        double length = cells.stream().mapToDouble(slab -> slab.width).sum();
        double nu = Math.abs(shot.nu);
        double norm = 0;
        double terms = 0;
        double noise = 0;
        for (int cell = 0; cell < cells.size(); cell++) {
            Slab slab = cells.get(cell);
            double factor = Math.exp(balanced[cell]);
            double[][] values = stages(cell, factor);
            for (int q = 0; q < STAGES; q++) {
                double damping = slab.propagator().damping[q];
                double pp = slab.width * weights[q] * values[0][q] * values[0][q] * damping;
                double rr = slab.width * weights[q] * values[1][q] * values[1][q] / damping;
                double pr = slab.width * weights[q] * Math.abs(values[0][q] * values[1][q]);
                double b = slab.values(B)[q];
                norm += slab.values(W)[q] * pp;
                terms += (Math.abs(slab.values(C)[q]) + nu * slab.values(W)[q] + 1 / (b * length * length)) * pp
                        + b * rr
                        + (Math.abs(slab.values(A)[q]) + Math.abs(slab.values(D)[q])) * pr;
                noise += (slab.noise(C) + nu * slab.noise(W)) * pp
                        + slab.noise(B) * rr
                        + (slab.noise(A) + slab.noise(D)) * pr;
            }
            double square = Math.pow(factor * p[cell], 2);
            noise += UNIT_ROUNDOFF * Math.abs(factor * p[cell] * factor * r[cell]);
            double[] impulse = slab.impulse(Side.LEFT);
            if (impulse != null) {
                norm += impulse[1] * square;
                terms += (Math.abs(impulse[0]) + nu * impulse[1]) * square;
            }
        }
        return new Sensitivity(ROUNDING_MARGIN * (UNIT_ROUNDOFF * terms + noise) / norm, terms / norm);
    }

    /** The mode at the last live node towards an end, against its largest nodal value. */
    double atCut(Side side) {
        int node = side == Side.LEFT ? 0 : cells.size();
        return p[node] * Math.exp(logs[node]);
    }

    /** The mode on a window of the survey, with the largest size 1. The bracket's variables are left at 0. */
    Iterate on(Survey survey, Survey.Window window, List<SturmEnd> ends) {
        List<List<Slab>> outside = shot.mesh.outside().stream()
                .map(slabs -> slabs.stream()
                        .filter(slab ->
                                slab.span.piece() >= window.firstPiece() && slab.span.piece() <= window.lastPiece())
                        .toList())
                .toList();
        List<Slab> all = new ArrayList<>(outside.get(0));
        Collections.reverse(all);
        int first = all.size();
        all.addAll(cells);
        all.addAll(outside.get(1));
        CellMesh mesh =
                CellMesh.of(all.stream().map(slab -> slab.span).toList()).shifted(-window.firstPiece());
        Iterate y = new Iterate(survey.variables, window.partition(), mesh, new double[survey.variables.constants()]);
        for (int cell = 0; cell < all.size(); cell++) {
            if (cell < first || cell >= first + cells.size()) {
                continueTo(ends.get(cell < first ? 0 : 1), all.get(cell), y, cell);
            }
        }
        for (int cell = 0; cell < cells.size(); cell++) {
            fill(cell, y, first + cell);
        }
        return y.times(1 / Peak.of(y, 0));
    }

    private void fill(int cell, Iterate y, int target) {
        Slab slab = cells.get(cell);
        Propagator propagator = slab.propagator();
        double[][] values = stages(cell, Math.exp(logs[cell]));
        boolean hasBracket = y.variables().order(0) == 1;
        for (int q = 0; q < STAGES; q++) {
            double growth = propagator.growth[q] == 0 ? 1 : Math.exp(propagator.growth[q]);
            double u = values[0][q] * growth;
            double v = values[1][q] * growth / propagator.damping[q];
            y.stages(0)[STAGES * target + q] = u;
            y.stages(1)[STAGES * target + q] = slab.values(A)[q] * u + slab.values(B)[q] * v;
            if (!hasBracket) {
                y.stages(2)[STAGES * target + q] = slab.stiffness(q, shot.nu) * u + slab.values(D)[q] * v;
            }
        }
        for (int end = 0; end < 2; end++) {
            y.nodes(0)[target + end] = p[cell + end] * Math.exp(logs[cell + end]);
            y.nodes(1)[target + end] = hasBracket ? 0 : r[cell + end] * Math.exp(logs[cell + end]);
        }
    }

    /** Beyond the live cells the mode is a power of the distance, a straight line, or zero. */
    private void continueTo(SturmEnd end, Slab slab, Iterate y, int cell) {
        SturmEnd.Start start = shot.mesh.starts().get(end.side.index());
        double exponent = start.exponent();
        if (Double.isInfinite(exponent)) {
            return;
        }
        double value = atCut(end.side);
        double cut = end.distance(end.outermost(cells), end.side.index());
        for (int q = -1; q <= STAGES; q++) {
            double t = end.distance(slab, q < 0 ? 0 : GaussRule.point(q));
            double inside =
                    t == 0 ? end.distance(slab, 0.5) : t; // where a slope is read that may be infinite on the end
            double[] derivatives = Double.isNaN(exponent)
                    ? new double[] {value * (1 + start.slope() * (t - cut)), value * start.slope(), 0}
                    : new double[] {
                        value * Math.pow(t / cut, exponent),
                        value * Math.pow(inside / cut, exponent) * exponent / inside,
                        value * Math.pow(inside / cut, exponent) * exponent * (exponent - 1) / inside / inside
                    };
            for (int v = 0; v <= y.variables().order(0); v++) {
                if (q >= 0 && q < STAGES) {
                    y.stages(v)[STAGES * cell + q] = derivatives[v];
                } else if (y.variables().isNodal(v)) {
                    y.nodes(v)[q < 0 ? cell : cell + 1] = derivatives[v];
                }
            }
        }
    }
}
