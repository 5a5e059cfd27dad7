package io.twopoint.system;

import io.twopoint.core.Side;
import io.twopoint.core.Vectors;
import io.twopoint.system.collocation.CollocationEquations;
import io.twopoint.system.collocation.FrozenRoots;
import io.twopoint.system.mesh.Grid;
import io.twopoint.system.mesh.Iterate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * How the solutions of the linearised equations z' = C z behave at the distance s from an end. With suitable weights w,
 * the variables s^w z satisfy ζ' = M ζ / s to leading order, and so go as s^λ for the eigenvalues λ of M. See F. R. de
 * Hoog and R. Weiss, Difference methods for boundary value problems with a singularity of the first kind, SIAM J. Numer.
 * Anal. 13 (1976).
 *
 * <p>If s C_ij goes as s^p, then M is finite for w_j ≤ w_i + p. The largest such weights are the lengths of shortest
 * paths. Starting those at 0 from a few variables makes λ the exponents of just these variables.
 */
final class IndicialExponents {
    /** Powers are measured between two distances that differ by this factor. */
    private static final double RATIO = 16;

    /** A power or an exponent within this of zero counts as zero. */
    private static final double SLACK = 0.01;

    /** Where the singularity is irregular, a mode with more e-folds than this over the distance s surely vanishes. */
    private static final double IRREGULAR_DECAY = 10;

    /** s C, with s signed so that it runs inward. The constants count as variables, after the nodal ones. */
    private final double[][] scaled;

    private final double[][] powers;

    /** @param tau the distance at which to look, as a fraction of the cell at that end */
    IndicialExponents(CollocationEquations problem, Iterate y, Side end, double tau) {
        scaled = scaledCompanion(problem, y, end, tau);
        double[][] further = scaledCompanion(problem, y, end, RATIO * tau);
        powers = Vectors.zeros(scaled.length, scaled.length);
        for (int i = 0; i < scaled.length; i++) {
            for (int j = 0; j < scaled.length; j++) {
                powers[i][j] = scaled[i][j] == 0 || further[i][j] == 0
                        ? Double.POSITIVE_INFINITY
                        : Math.log(Math.abs(further[i][j] / scaled[i][j])) / Math.log(RATIO);
            }
        }
    }

    private static double[][] scaledCompanion(CollocationEquations problem, Iterate y, Side end, double tau) {
        Grid.Place place = end == Side.LEFT ? new Grid.Place(0, tau) : new Grid.Place(y.cells() - 1, 1 - tau);
        double s = end.inward() * tau * y.grid().width(place.cell());
        double[][] companion = FrozenRoots.companion(problem, y, place, y.constants().length);
        for (double[] row : companion) {
            Arrays.setAll(row, j -> s * row[j]);
        }
        return companion;
    }

    /** Whether some coefficient grows as fast as 1/s, and all have values. */
    boolean isSingular() {
        double least = 1;
        for (double[] row : powers) {
            for (double power : row) {
                least = Math.min(least, power);
            }
        }
        return least < SLACK;
    }

    /** At most this many independent solutions do not tend to zero in all of these variables. */
    int modesSeenBy(int[] variables) {
        double[] weights = new double[scaled.length];
        Arrays.fill(weights, Double.POSITIVE_INFINITY);
        IntStream.of(variables).forEach(v -> weights[v] = 0);
        boolean irregular = true; // the Bellman–Ford method, which never settles if a cycle is negative
        for (int round = 0; irregular && round <= weights.length; round++) {
            irregular = shorten(weights);
        }
        int[] reached = IntStream.range(0, weights.length)
                .filter(v -> weights[v] < Double.POSITIVE_INFINITY)
                .toArray();
        List<Complex> exponents =
                FrozenRoots.eigenvalues(leadingPart(reached, irregular ? Optional.empty() : Optional.of(weights)), 0);
        double largest = exponents.stream().mapToDouble(Complex::norm).max().orElse(0);
        double least = (irregular ? IRREGULAR_DECAY : SLACK) + 1e-6 * largest;
        return reached.length
                - (int) exponents.stream()
                        .filter(root -> root.getReal() > least)
                        .count();
    }

    private boolean shorten(double[] weights) {
        boolean changed = false;
        for (int i = 0; i < weights.length; i++) {
            for (int j = 0; j < weights.length; j++) {
                if (weights[i] + powers[i][j] < weights[j] - SLACK / 10) {
                    weights[j] = weights[i] + powers[i][j];
                    changed = true;
                }
            }
        }
        return changed;
    }

    /** A matrix similar to M, among these variables. With no weights it is s C itself. */
    private double[][] leadingPart(int[] reached, Optional<double[]> weights) {
        double[][] leading = new double[reached.length][reached.length];
        for (int a = 0; a < reached.length; a++) {
            int i = reached[a];
            for (int b = 0; b < reached.length; b++) {
                int j = reached[b];
                boolean fades =
                        weights.filter(w -> w[i] + powers[i][j] > w[j] + SLACK).isPresent();
                leading[a][b] = fades ? 0 : scaled[i][j];
            }
            leading[a][a] += weights.map(w -> w[i]).orElse(0.0);
        }
        return leading;
    }
}
