package io.twopoint.linear.tridiagonal;

import io.twopoint.core.Vectors;
import io.twopoint.linear.tridiagonal.TwoSidedElimination.SecondSide;
import org.jspecify.annotations.Nullable;

/**
 * One thread's half of a {@link TwoSidedElimination}: from an end to the middle, and back. It carries t = p/q, g = n/q and
 * the second side's h = m/q as fractions, so that no division lies on the path from one row to the next: that path is then
 * a third as long.
 */
final class HalfElimination {
    /** q is a product of pivots. On leaving this range it goes back to a power of two near the low end. */
    private static final double LOWEST = 1;

    private static final double HIGHEST = 0x1p500;
    private static final double RESET = 0x1p100;

    private final double[] g;
    private final double[] w;
    private final int from;
    private final int to;
    private final int direction;

    /** For this half's rows only, so that each thread clears its own. Empty if there is no second side. */
    private double[] h = {};

    private double p;
    private double q = RESET;
    private double n;
    private double m;
    private boolean failed;

    /** The half that runs left, with direction -1, holds the middle row. */
    HalfElimination(double[] g, double[] w, int from, int to, int direction) {
        this.g = g;
        this.w = w;
        this.from = from;
        this.to = to;
        this.direction = direction;
    }

    boolean failed() {
        return failed;
    }

    /** t at the row next to the other half. */
    double ratio() {
        return p / q;
    }

    /** h at that row. */
    double lastOfSecond() {
        return m / q;
    }

    void eliminate(TridiagonalRows rows, @Nullable SecondSide second) {
        h = new double[second == null ? 0 : to - from];
        double[] secondRhs = new double[Math.min(TridiagonalRows.BLOCK, h.length)];
        TridiagonalRows.Reader reader = rows.reader();
        for (int done = 0; done < to - from && !failed; done += TridiagonalRows.BLOCK) {
            int count = Math.min(TridiagonalRows.BLOCK, to - from - done);
            int start = direction > 0 ? from + done : to - done - count;
            TridiagonalRows.Block block = reader.read(start, count);
            if (second != null) {
                second.fill(block, start, count, secondRhs);
            }
            failed = !eliminate(block, secondRhs, start, count);
        }
    }

    private boolean eliminate(TridiagonalRows.Block block, double[] secondRhs, int start, int count) {
        double[] behind = direction > 0 ? block.left() : block.right();
        double[] ahead = direction > 0 ? block.right() : block.left();
        double[] sum = block.sum();
        double[] rhs = block.rhs();
        double p = this.p;
        double q = this.q;
        double n = this.n;
        double m = this.m;
        for (int k = 0, i = direction > 0 ? 0 : count - 1; k < count; k++, i += direction) {
            if (!(behind[i] >= 0 && ahead[i] >= 0 && sum[i] >= 0)) {
                return false;
            }
            double forward = ahead[i] * q;
            p = sum[i] * q + behind[i] * p;
            n = rhs[i] * q + behind[i] * n;
            double inverse = 1 / (p + forward);
            w[start + i] = forward * inverse;
            g[start + i] = n * inverse;
            if (h.length > 0) {
                m = secondRhs[i] * q + behind[i] * m;
                h[start - from + i] = m * inverse;
            }
            q = p + forward;
            if (q < LOWEST || q > HIGHEST) {
                p = p * inverse * RESET;
                n = n * inverse * RESET;
                m = m * inverse * RESET;
                q = inverse == 0 ? Double.NaN : RESET;
            }
        }
        this.p = p;
        this.q = q;
        this.n = n;
        this.m = m;
        return true;
    }

    /** Turns g into u, given both sides' solutions at the middle row, and returns the peak of the second's. */
    double substitute(double centre, double secondCentre) {
        substitute(g, 0, centre);
        if (h.length > 0) {
            substitute(h, from, secondCentre);
        }
        return Vectors.max(h);
    }

    /**
     * Outward from the middle, two rows at a time, so that one product and one sum lead from each pair to the next.
     *
     * @param offset the row that u starts at
     */
    private void substitute(double[] u, int offset, double centre) {
        int step = -direction;
        int i = to - 1;
        int count = to - from;
        if (step > 0) {
            u[from - offset] = centre;
            i = from + 1;
            count--;
        }
        double known = centre;
        for (int pairs = count / 2; pairs > 0; pairs--, i += 2 * step) {
            int j = i + step;
            double first = u[i - offset];
            u[i - offset] = first + w[i] * known;
            known = (u[j - offset] + w[j] * first) + (w[j] * w[i]) * known;
            u[j - offset] = known;
        }
        if (count % 2 == 1) {
            u[i - offset] += w[i] * known;
        }
    }
}
