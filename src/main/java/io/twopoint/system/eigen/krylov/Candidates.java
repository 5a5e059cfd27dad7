package io.twopoint.system.eigen.krylov;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The approximate eigenvalues on one mesh, and their grouping into clusters that are too close to be refined one by
 * one.
 *
 * @param all the Ritz values, by distance from the shift
 * @param reach the distance from the shift within which all have converged; infinite if there are no others
 */
record Candidates(Arnoldi arnoldi, List<Arnoldi.Ritz> all, double reach) {
    /** Values are refined together if they are nearer to each other than this fraction of the distance to the next. */
    private static final double CLOSE = 1e-3;

    /**
     * Eigenvalues that are refined together.
     *
     * @param gap the distance from their centre to the nearest other
     */
    record Cluster(List<Arnoldi.Ritz> members, Complex centre, double radius, double gap) {}

    static Candidates of(Arnoldi arnoldi) {
        List<Arnoldi.Ritz> all = arnoldi.ritzValues();
        Complex shift = arnoldi.operator.shift();
        return new Candidates(
                arnoldi,
                all,
                all.stream()
                        .filter(ritz -> !ritz.hasConverged())
                        .mapToDouble(ritz -> ritz.value().subtract(shift).norm())
                        .findFirst()
                        .orElse(Double.POSITIVE_INFINITY));
    }

    StateSpace space() {
        return arnoldi.operator.space();
    }

    double distance(Complex mu) {
        return mu.subtract(arnoldi.operator.shift()).norm();
    }

    /** Those within the reach. */
    List<Arnoldi.Ritz> complete() {
        return all.stream().takeWhile(Arnoldi.Ritz::hasConverged).toList();
    }

    /** The converged values, in clusters. A value that has not converged joins a cluster that it lies in. */
    List<Cluster> clusters() {
        int[] labels = IntStream.range(0, all.size()).toArray();
        for (int i = 0; i < labels.length; i++) {
            Complex value = all.get(i).value();
            double[] distances = all.stream()
                    .mapToDouble(other -> other.value().subtract(value).norm())
                    .toArray();
            double[] sorted = DoubleStream.of(distances).sorted().toArray();
            double within = 0;
            for (int k = 1; k < sorted.length && all.get(i).hasConverged(); k++) {
                within = sorted[k] <= CLOSE * (k + 1 < sorted.length ? sorted[k + 1] : distance(value))
                        ? sorted[k]
                        : within;
            }
            for (int j = 0; j < labels.length; j++) {
                int from = labels[j];
                int to = labels[i];
                if (distances[j] <= within && from != to) {
                    Arrays.setAll(labels, k -> labels[k] == from ? to : labels[k]);
                }
            }
        }
        return IntStream.range(0, labels.length)
                .filter(i -> all.get(i).hasConverged())
                .map(i -> labels[i])
                .distinct()
                .mapToObj(label -> cluster(i -> labels[i] == label))
                .toList();
    }

    private Cluster cluster(IntPredicate isMember) {
        List<Arnoldi.Ritz> members = IntStream.range(0, all.size())
                .filter(isMember)
                .mapToObj(all::get)
                .toList();
        Disc disc = Disc.around(members.stream().map(Arnoldi.Ritz::value).toList());
        Complex centre = disc.centre();
        double gap = IntStream.range(0, all.size())
                .filter(isMember.negate())
                .mapToDouble(i -> all.get(i).value().subtract(centre).norm())
                .min()
                .orElse(Math.max(distance(centre), centre.norm()));
        return new Cluster(members, centre, disc.radius(), gap);
    }
}
