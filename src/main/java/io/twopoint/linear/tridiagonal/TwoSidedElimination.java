package io.twopoint.linear.tridiagonal;

import io.twopoint.core.BothCores;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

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
    /** Another right side for the same matrix. It is asked for each block as that is read, from either thread. */
    public interface SecondSide {
        void fill(TridiagonalRows.Block block, int from, int count, double[] rhs);
    }

    /**
     * The solution, and all that is kept of the second side's.
     *
     * @param secondPeak its largest entry, or 0 if none is positive; infinite if it overflows
     */
    public record Solved(double[] u, double secondPeak) {}

    private TwoSidedElimination() {}

    /**
     * Nothing if an entry is negative or not finite, or the matrix is singular, or the entries or u pass 1e150.
     *
     * @param second shares the pivots, so it costs far less than building the rows again
     */
    public static Optional<Solved> solve(TridiagonalRows rows, @Nullable SecondSide second, boolean mayUseTwoCores) {
        int size = rows.size();
        int middle = size / 2;
        boolean together = mayUseTwoCores && size >= BothCores.WORTHWHILE;
        double[][] arrays = new double[2][];
        BothCores.run(together, () -> arrays[0] = new double[size], () -> arrays[1] = new double[size]);
        double[] u = arrays[0];
        double[] w = arrays[1];
        HalfElimination down = new HalfElimination(u, w, 0, middle, 1);
        HalfElimination up = new HalfElimination(u, w, middle, size, -1);
        BothCores.run(together, () -> down.eliminate(rows, second), () -> up.eliminate(rows, second));

        // u[m] = g[m] + w[m] u[m-1] and u[m-1] = g[m-1] + w[m-1] u[m], where 1 - w w = t + w t has no subtraction.
        double pivot = up.ratio() + w[middle] * down.ratio();
        double centre = (u[middle] + w[middle] * u[middle - 1]) / pivot;
        if (down.failed() || up.failed() || !Double.isFinite(centre)) {
            return Optional.empty();
        }
        double secondCentre = second == null ? 0 : (up.lastOfSecond() + w[middle] * down.lastOfSecond()) / pivot;
        double[] peaks = new double[2];
        BothCores.run(
                together,
                () -> peaks[0] = down.substitute(centre, secondCentre),
                () -> peaks[1] = up.substitute(centre, secondCentre));
        double peak = Double.isFinite(secondCentre) ? Math.max(peaks[0], peaks[1]) : Double.POSITIVE_INFINITY;
        return Optional.of(new Solved(u, peak));
    }
}
