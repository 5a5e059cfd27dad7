package io.twopoint.linear;

import java.util.Optional;

/**
 * Thomas elimination on row sums, from both ends toward the middle, for rows whose couplings and sums are all
 * nonnegative. Going right, with t the previous row's sum over its pivot:
 *
 * <pre>
 * s = sum + left t,   pivot = s + right,   t = s / pivot,   u[i] = g[i] + w[i] u[i+1],   w = right / pivot.
 * </pre>
 *
 * Nothing is subtracted, so every pivot is right to a few ulps however fine the mesh, where the textbook form loses
 * n² of them. The idea is that of Grassmann, Taksar and Heyman (1985).
 */
public final class TwoSidedElimination {
    private TwoSidedElimination() {}

    /** The solution; or nothing if an entry is negative or not finite, or the matrix is singular, or
     * the entries or u pass 1e150. */
    public static Optional<double[]> solve(Rows rows, boolean mayUseTwoCores) {
        int size = rows.size();
        int middle = size / 2;
        boolean together = mayUseTwoCores && size >= BothCores.WORTHWHILE;
        double[][] arrays = new double[2][];
        BothCores.run(together, () -> arrays[0] = new double[size], () -> arrays[1] = new double[size]);
        double[] u = arrays[0];
        double[] w = arrays[1];
        Sweep down = new Sweep(u, w);
        Sweep up = new Sweep(u, w);
        BothCores.run(together, () -> down.eliminate(rows, 0, middle, 1), () -> up.eliminate(rows, middle, size, -1));
        if (down.failed || up.failed) {
            return Optional.empty();
        }
        // u[m] = g[m] + w[m] u[m-1] and u[m-1] = g[m-1] + w[m-1] u[m], where 1 - w w = t + w t has no subtraction.
        u[middle] = (u[middle] + w[middle] * u[middle - 1]) / (up.ratio() + w[middle] * down.ratio());
        if (!Double.isFinite(u[middle])) {
            return Optional.empty();
        }
        BothCores.run(
                together,
                () -> substitute(u, w, middle, middle, -1),
                () -> substitute(u, w, middle, size - 1 - middle, 1));
        return Optional.of(u);
    }

    /** Outward from the middle, two rows at a time, so that one product and one sum lead from each pair to the next. */
    private static void substitute(double[] u, double[] w, int middle, int count, int direction) {
        double known = u[middle];
        int i = middle + direction;
        for (int pairs = count / 2; pairs > 0; pairs--, i += 2 * direction) {
            int j = i + direction;
            double g = u[i];
            u[i] = g + w[i] * known;
            known = (u[j] + w[j] * g) + (w[j] * w[i]) * known;
            u[j] = known;
        }
        if (count % 2 == 1) {
            u[i] += w[i] * known;
        }
    }

    /**
     * One half of the elimination. It carries t = p/q and g = n/q as fractions, so that no division lies on the path
     * from one row to the next: that path is then a third as long.
     */
    private static final class Sweep {
        /** q is a product of pivots. On leaving this range it goes back to a power of two near the low end. */
        private static final double LOWEST = 1;

        private static final double HIGHEST = 0x1p500;
        private static final double RESET = 0x1p100;

        private final double[] g;
        private final double[] w;
        private double p;
        private double q = RESET;
        private double n;
        private boolean failed;

        Sweep(double[] g, double[] w) {
            this.g = g;
            this.w = w;
        }

        double ratio() {
            return p / q;
        }

        void eliminate(Rows rows, int from, int to, int direction) {
            Rows.Reader reader = rows.reader();
            for (int done = 0; done < to - from && !failed; done += Rows.BLOCK) {
                int count = Math.min(Rows.BLOCK, to - from - done);
                int start = direction > 0 ? from + done : to - done - count;
                failed = !eliminate(reader.read(start, count), start, count, direction);
            }
        }

        private boolean eliminate(Rows.Block block, int start, int count, int direction) {
            double[] behind = direction > 0 ? block.left() : block.right();
            double[] ahead = direction > 0 ? block.right() : block.left();
            double[] sum = block.sum();
            double[] rhs = block.rhs();
            double p = this.p;
            double q = this.q;
            double n = this.n;
            for (int k = 0, i = direction > 0 ? 0 : count - 1; k < count; k++, i += direction) {
                if (!(behind[i] >= 0 && ahead[i] >= 0 && sum[i] >= 0)) {
                    return false;
                }
                double forward = ahead[i] * q;
                p = sum[i] * q + behind[i] * p;
                n = rhs[i] * q + behind[i] * n;
                q = p + forward;
                double inverse = 1 / q;
                w[start + i] = forward * inverse;
                g[start + i] = n * inverse;
                if (q < LOWEST || q > HIGHEST) {
                    p = p * inverse * RESET;
                    n = n * inverse * RESET;
                    q = inverse == 0 ? Double.NaN : RESET;
                }
            }
            this.p = p;
            this.q = q;
            this.n = n;
            return true;
        }
    }
}
