package io.twopoint.polynomial;

import io.twopoint.core.Interval;
import io.twopoint.core.Resolution;
import io.twopoint.expression.Curve;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A polynomial on each cell, in powers of t from -1 to 1. At a node it has the value of the cell to the right. */
public final class PiecewisePolynomial implements Curve {
    /** The polynomials beside the straight line that make up a cell: see {@link Polynomials#bubble}. */
    public static final int BUBBLE_COUNT = 12;

    public static final int TERMS = BUBBLE_COUNT + 2;

    /** A cell that resolves its function is described well by this many chords. */
    private static final int CHORDS = 4;

    private final double[] nodes;
    private final double[] powers;

    /** Exact values at the nodes, where they are known. */
    private final double @Nullable [] atNodes;

    private volatile @Nullable PiecewisePolynomial derivative;

    private PiecewisePolynomial(double[] nodes, double[] powers, double @Nullable [] atNodes) {
        this.nodes = nodes;
        this.powers = powers;

        this.atNodes = atNodes;
    }

    /** Collects cells given as a line and bubbles. */
    public static final class Builder {
        private static final double[][] BUBBLES = new double[BUBBLE_COUNT][];

        static {
            Arrays.setAll(BUBBLES, k -> Polynomials.bubblePowers(k, TERMS));
        }

        private final double[] nodes;
        private final double[] values;
        private final double[] powers;

        public Builder(double[] nodes, double[] values) {
            this.nodes = nodes;
            this.values = values;
            this.powers = new double[TERMS * (nodes.length - 1)];
        }

        public void set(int cell, double rise, double[] weights) {
            int base = TERMS * cell;
            for (int k = weights.length - 1; k >= 0; k--) {
                double[] bubble = BUBBLES[k];
                for (int power = k % 2; power <= k + 2; power += 2) {
                    powers[base + power] += weights[k] * bubble[power];
                }
            }
            powers[base + 1] += rise / 2;
            powers[base] = values[cell] + (rise / 2 + powers[base]);
        }

        public PiecewisePolynomial build() {
            return new PiecewisePolynomial(nodes, powers, values);
        }
    }

    /** This curve with one cell replaced by another curve, which spans just that cell. */
    public PiecewisePolynomial replacing(int cell, PiecewisePolynomial part) {
        return new PiecewisePolynomial(
                splice(nodes, cell, cell + 2, part.nodes),
                splice(powers, TERMS * cell, TERMS * (cell + 1), part.powers),
                atNodes == null || part.atNodes == null ? null : splice(atNodes, cell, cell + 2, part.atNodes));
    }

    private static double[] splice(double[] whole, int from, int to, double[] part) {
        double[] result = Arrays.copyOf(whole, whole.length - (to - from) + part.length);
        System.arraycopy(part, 0, result, from, part.length);
        System.arraycopy(whole, to, result, from + part.length, whole.length - to);
        return result;
    }

    public double[] nodes() {
        return nodes;
    }

    public int cells() {
        return nodes.length - 1;
    }

    /** The value at t in a cell, by Horner's rule as two chains that run side by side. */
    public double valueIn(int cell, double t) {
        double[] p = powers;
        int k = TERMS * cell;
        double s = t * t;
        double odd = p[k + 1]
                + s * (p[k + 3] + s * (p[k + 5] + s * (p[k + 7] + s * (p[k + 9] + s * (p[k + 11] + s * p[k + 13])))));
        double even = p[k]
                + s * (p[k + 2] + s * (p[k + 4] + s * (p[k + 6] + s * (p[k + 8] + s * (p[k + 10] + s * p[k + 12])))));
        return even + odd * t;
    }

    private double valueAt(int cell, double x) {
        double start = nodes[cell];
        double end = nodes[cell + 1];
        if (x <= start || x >= end) {
            return atNodes == null ? valueIn(cell, x <= start ? -1 : 1) : atNodes[x <= start ? cell : cell + 1];
        }
        return valueIn(cell, ((x - start) - (end - x)) / (end - start));
    }

    @Override
    public double value(double x) {
        return valueAt(Resolution.piece(nodes, x, 0), x);
    }

    @Override
    public void values(double[] x, double[] out, int count) {
        for (int i = 0, cell = 0; i < count; ) {
            cell = Resolution.piece(nodes, x[i], cell);
            double start = nodes[cell];
            double end = nodes[cell + 1];
            if (x[i] > start && x[i] < end) {
                do { // points mostly come a cell at a time
                    out[i] = valueIn(cell, ((x[i] - start) - (end - x[i])) / (end - start));
                } while (++i < count && x[i] > start && x[i] < end);
            } else {
                out[i] = valueAt(cell, x[i]);
                i++;
            }
        }
    }

    @Override
    public PiecewisePolynomial derivative() {
        PiecewisePolynomial known = derivative;
        if (known == null) {
            double[] slopes = new double[powers.length];
            for (int cell = 0; cell < cells(); cell++) {
                double scale = 2 / (nodes[cell + 1] - nodes[cell]);
                for (int power = 1; power < TERMS; power++) {
                    slopes[TERMS * cell + power - 1] = power * scale * powers[TERMS * cell + power];
                }
            }
            known = new PiecewisePolynomial(nodes, slopes, null);
            derivative = known;
        }
        return known;
    }

    /** From samples, widened by the bulge that their second differences allow. */
    @Override
    public Interval range(Interval x) {
        double low = Math.min(value(x.low()), value(x.high()));
        double high = Math.max(value(x.low()), value(x.high()));
        for (int cell = Resolution.piece(nodes, x.low(), 0); cell < cells() && nodes[cell] < x.high(); cell++) {
            double width = nodes[cell + 1] - nodes[cell];
            double from = Math.max(-1, 2 * (x.low() - nodes[cell]) / width - 1);
            double to = Math.min(1, 2 * (x.high() - nodes[cell]) / width - 1);
            double before = valueIn(cell, from);
            double here = valueIn(cell, from + (to - from) / CHORDS);
            for (int k = 2; k <= CHORDS; k++) {
                double after = valueIn(cell, from + (to - from) * k / CHORDS);
                double bulge = Math.abs(before - 2 * here + after) / 4;
                low = Math.min(low, Math.min(before, Math.min(here, after)) - bulge);
                high = Math.max(high, Math.max(before, Math.max(here, after)) + bulge);
                before = here;
                here = after;
            }
        }
        return Interval.between(low, high);
    }

    public double integral() {
        double total = 0;
        for (int cell = 0; cell < cells(); cell++) {
            double mean = 0;
            for (int power = 0; power < TERMS; power += 2) {
                mean += powers[TERMS * cell + power] / (power + 1);
            }
            total += mean * (nodes[cell + 1] - nodes[cell]);
        }
        return total;
    }

    /** The size of a cell's two highest terms. */
    public double tail(int cell) {
        return Math.abs(powers[TERMS * cell + TERMS - 1]) + Math.abs(powers[TERMS * cell + TERMS - 2]);
    }

    /** A bound on a cell's change about its middle (order 0), or on its derivative of order 1 or 2 in t. */
    public double spread(int cell, int order) {
        double bound = 0;
        for (int power = Math.max(order, 1); power < TERMS; power++) {
            bound += Math.abs(powers[TERMS * cell + power])
                    * (order == 0 ? 1 : order == 1 ? power : power * (power - 1));
        }
        return bound;
    }
}
