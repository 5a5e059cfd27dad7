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
    private final List<ShootingCell> cells;

    /**
     * At each node, the logarithm of the factor that turns (p, r) into the mode in the form with a constant Wronskian.
     */
    private final double[] balanced;

    /** The same for the mode itself, whose largest nodal value is 1. */
    private final double[] logs;

    private final double[] p;
    private final double[] r;

    /**
     * How well the eigenvalue is determined.
     *
     * @param rounding the error that rounding may cause in it
     * @param scale the Rayleigh quotient with no cancellation between its terms
     */
    record Sensitivity(double rounding, double scale) {}

    Eigenfunction(Shot shot) {
        this.shot = shot;
        this.cells = shot.mesh.active();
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
        // The gains are summed from the end where the mode is larger, so that the sum is small where it matters.
        double gain = 0;
        int direction =
                cells.stream().mapToDouble(cell -> cell.propagator().logGain).sum() > 0 ? -1 : 1;
        for (int node = direction > 0 ? 0 : last; node >= 0 && node <= last; node += direction) {
            logs[node] = balanced[node] + gain;
            int k = direction > 0 ? node : node - 1;
            gain += k >= 0 && k < last ? direction * cells.get(k).propagator().logGain : 0;
        }
        double top = IntStream.rangeClosed(0, last)
                .mapToDouble(node -> logs[node] + Math.log(Math.abs(p[node])))
                .max()
                .orElseThrow();
        Arrays.setAll(logs, node -> logs[node] - top);
    }

    /** The weight of a node in the norm. Without it the join would fall on a singular end, where the other solution is huge. */
    private double mass(int node) {
        ShootingCell cell = cells.get(Math.min(node, cells.size() - 1));
        return cell.width * cell.values(W)[node < cells.size() ? 0 : STAGES - 1] + Double.MIN_NORMAL;
    }

    private static double logOf(Shot.Sweep sweep, int node) {
        return Math.log(Math.abs(sweep.p[node])) + LN2 * sweep.exponents[node];
    }

    /** p and r at a cell's stages, for the nodal values times a factor. */
    private double[][] stages(int k, double factor) {
        Propagator.Transfer transfer = shot.transfers[k];
        double[] slopes = cells.get(k).propagator().potential(shot.nu);
        double[][] values = new double[2][STAGES];
        for (int q = 0; q < STAGES; q++) {
            values[0][q] = factor * p[k] * transfer.fromP()[q] + factor * r[k] * transfer.fromR()[q];
            slopes[q] *= values[0][q];
        }
        for (int q = 0; q < STAGES; q++) {
            values[1][q] = factor * r[k] + cells.get(k).width * GaussRule.integral(q, slopes, 0);
        }
        return values;
    }

    /** What the rounding of the coefficients and of the shot does to the eigenvalue, by first-order perturbation theory. */
    Sensitivity sensitivity() {
        double[] weights = GaussRule.power(1, STAGES);
        double length = cells.stream().mapToDouble(cell -> cell.width).sum();
        double nu = Math.abs(shot.nu);
        double norm = 0;
        double terms = 0;
        double noise = 0;
        for (int k = 0; k < cells.size(); k++) {
            ShootingCell cell = cells.get(k);
            double factor = Math.exp(balanced[k]);
            double[][] values = stages(k, factor);
            for (int q = 0; q < STAGES; q++) {
                double damping = cell.propagator().damping[q];
                double pp = cell.width * weights[q] * values[0][q] * values[0][q] * damping;
                double rr = cell.width * weights[q] * values[1][q] * values[1][q] / damping;
                double pr = cell.width * weights[q] * Math.abs(values[0][q] * values[1][q]);
                double b = cell.values(B)[q];
                norm += cell.values(W)[q] * pp;
                terms += (Math.abs(cell.values(C)[q]) + nu * cell.values(W)[q] + 1 / (b * length * length)) * pp
                        + b * rr
                        + (Math.abs(cell.values(A)[q]) + Math.abs(cell.values(D)[q])) * pr;
                noise += (cell.noise(C) + nu * cell.noise(W)) * pp
                        + cell.noise(B) * rr
                        + (cell.noise(A) + cell.noise(D)) * pr;
            }
            double square = Math.pow(factor * p[k], 2);
            noise += UNIT_ROUNDOFF * Math.abs(factor * p[k] * factor * r[k]);
            double[] impulse = cell.impulse(Side.LEFT);
            if (impulse != null) {
                norm += impulse[1] * square;
                terms += (Math.abs(impulse[0]) + nu * impulse[1]) * square;
            }
        }
        return new Sensitivity(ROUNDING_MARGIN * (UNIT_ROUNDOFF * terms + noise) / norm, terms / norm);
    }

    /** The mode at the last active node towards an end, against its largest nodal value. */
    double atCut(Side side) {
        int node = side == Side.LEFT ? 0 : cells.size();
        return p[node] * Math.exp(logs[node]);
    }

    /** The mode on a window of the domain, with the largest size 1. The bracket's variables are left at 0. */
    Iterate on(SturmDomain domain, SturmDomain.Window window, List<SturmEnd> ends) {
        List<List<ShootingCell>> outside = shot.mesh.outside().stream()
                .map(row -> row.stream()
                        .filter(cell ->
                                cell.span.piece() >= window.firstPiece() && cell.span.piece() <= window.lastPiece())
                        .toList())
                .toList();
        List<ShootingCell> all = new ArrayList<>(outside.get(0));
        Collections.reverse(all);
        int first = all.size();
        all.addAll(cells);
        all.addAll(outside.get(1));
        CellMesh mesh =
                CellMesh.of(all.stream().map(cell -> cell.span).toList()).shifted(-window.firstPiece());
        Iterate y = new Iterate(domain.variables, window.partition(), mesh, new double[domain.variables.constants()]);
        for (int k = 0; k < all.size(); k++) {
            if (k < first || k >= first + cells.size()) {
                continueTo(ends.get(k < first ? 0 : 1), all.get(k), y, k);
            }
        }
        for (int k = 0; k < cells.size(); k++) {
            fill(k, y, first + k);
        }
        return y.times(1 / Peak.of(y, 0));
    }

    private void fill(int k, Iterate y, int target) {
        ShootingCell cell = cells.get(k);
        Propagator propagator = cell.propagator();
        double[][] values = stages(k, Math.exp(logs[k]));
        boolean hasBracket = y.variables().order(0) == 1;
        for (int q = 0; q < STAGES; q++) {
            double growth = propagator.growth[q] == 0 ? 1 : Math.exp(propagator.growth[q]);
            double u = values[0][q] * growth;
            double v = values[1][q] * growth / propagator.damping[q];
            y.stages(0)[STAGES * target + q] = u;
            y.stages(1)[STAGES * target + q] = cell.values(A)[q] * u + cell.values(B)[q] * v;
            if (!hasBracket) {
                y.stages(2)[STAGES * target + q] = cell.reaction(q, shot.nu) * u + cell.values(D)[q] * v;
            }
        }
        for (int end = 0; end < 2; end++) {
            y.nodes(0)[target + end] = p[k + end] * Math.exp(logs[k + end]);
            y.nodes(1)[target + end] = hasBracket ? 0 : r[k + end] * Math.exp(logs[k + end]);
        }
    }

    /** Beyond the active cells the mode is a power of the distance, a straight line, or zero. */
    private void continueTo(SturmEnd end, ShootingCell cell, Iterate y, int k) {
        SturmEnd.Start start = shot.mesh.starts().get(end.side.index());
        double exponent = start.exponent();
        if (Double.isInfinite(exponent)) {
            return;
        }
        double value = atCut(end.side);
        double cut = end.distance(end.outermost(cells), end.side.index());
        for (int q = -1; q <= STAGES; q++) {
            double t = end.distance(cell, q < 0 ? 0 : GaussRule.point(q));
            // A derivative may be infinite on the end itself, so there it is read in the middle of the cell.
            double inside = t == 0 ? end.distance(cell, 0.5) : t;
            double[] derivatives = Double.isNaN(exponent)
                    ? new double[] {value * (1 + start.slope() * (t - cut)), value * start.slope(), 0}
                    : new double[] {
                        value * Math.pow(t / cut, exponent),
                        value * Math.pow(inside / cut, exponent) * exponent / inside,
                        value * Math.pow(inside / cut, exponent) * exponent * (exponent - 1) / inside / inside
                    };
            for (int v = 0; v <= y.variables().order(0); v++) {
                if (q >= 0 && q < STAGES) {
                    y.stages(v)[STAGES * k + q] = derivatives[v];
                } else if (y.variables().isNodal(v)) {
                    y.nodes(v)[q < 0 ? k : k + 1] = derivatives[v];
                }
            }
        }
    }
}
