package io.twopoint.system.eigen.sturm;

import io.twopoint.core.Budget;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Tolerances;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * The Prüfer phase θ as a function of ν, on meshes that meet one set of criteria. The miss-distance θ(ν) - kπ is
 * negative below the eigenvalue with k zeros and positive above it. So a bracket for index k holds that eigenvalue and
 * no other root, however close its neighbours lie. Every value is kept for later brackets.
 */
final class EigenvalueCount {
    /** The root is one of the last few values that were tried. */
    private static final int KEPT_SHOTS = 3;

    private final Deque<Shot> recent = new ArrayDeque<>();
    private final BaseMesh base;
    private final Budget budget;
    private final TreeMap<Double, Shot.Phase> known = new TreeMap<>();

    /** The lowest ν whose mesh had not settled at an infinite end. No root from there up can be trusted. */
    private double unsettled = Double.POSITIVE_INFINITY;

    EigenvalueCount(BaseMesh base, Budget budget) {
        this.base = base;
        this.budget = budget;
    }

    Shot shot(double nu) {
        return recent.stream()
                .filter(shot -> shot.nu == nu)
                .findFirst()
                .orElseGet(() -> new Shot(ShootingMesh.of(base, nu).orElseThrow(EigenvalueCount::lost), nu, budget));
    }

    /** The miss-distance θ(ν) - kπ for the index k. */
    private double missDistance(int index, double nu) {
        return known.computeIfAbsent(nu, this::phase).missDistance(index);
    }

    private Shot.Phase phase(double nu) {
        ShootingMesh mesh = ShootingMesh.of(base, nu).orElse(null);
        if (mesh == null) {
            return Shot.Phase.LOWEST;
        }
        unsettled = mesh.hasSettled() ? unsettled : Math.min(unsettled, nu);
        if (recent.size() == KEPT_SHOTS) {
            recent.removeFirst();
        }
        recent.addLast(new Shot(mesh, nu, budget));
        return recent.getLast().phase();
    }

    /**
     * The eigenvalue with this many zeros; empty if there is none below the continuous spectrum.
     *
     * @param start where to look first
     * @param step how far to look next, which then grows geometrically
     * @param accuracy an absolute error that is small enough
     */
    OptionalDouble find(int index, double start, double step, double accuracy, Continuum continuum) {
        double low = start;
        for (double down = step; missDistance(index, low) >= 0; down *= 4) {
            low = checked(low - down);
        }
        for (Map.Entry<Double, Shot.Phase> entry : known.tailMap(low).entrySet()) {
            if (entry.getValue().missDistance(index) >= 0) {
                break;
            }
            low = entry.getKey();
        }
        Double next = known.higherKey(low);
        double high = next != null ? next : low;
        double increment = 0;
        while (missDistance(index, high) < 0) {
            low = high;
            if (continuum.isReached(low) || low >= unsettled) {
                return OptionalDouble.empty();
            }
            // By Weyl's law the count grows as the root of ν. Going far beyond the eigenvalue would only cost cells.
            double growth = Math.min(
                    4, Math.pow((index + 1.5) / Math.max(1, index + 1 + missDistance(index, low) / Math.PI), 2));
            increment = Math.max(
                    Math.max(
                            4 * Math.ulp(low),
                            growth < 4 && missDistance(index, low) < -4 * Math.PI ? 0 : 2 * increment),
                    Math.max(step, (growth - 1) * (low - start)));
            high = checked(continuum.approach(low, increment));
        }
        double guess = interpolated(index, low, high);
        if (high - low <= 32 * accuracy && high < unsettled) { // The phase is a straight line here.
            return OptionalDouble.of(guess);
        }
        double absolute = Math.max(accuracy, Tolerances.UNIT_ROUNDOFF * (high - low));
        double root = new BrentSolver(Tolerances.UNIT_ROUNDOFF, absolute, 0)
                .findRoot(nu -> missDistance(index, nu), low, Math.max(low, Math.min(high, guess)), high);
        return root >= unsettled ? OptionalDouble.empty() : OptionalDouble.of(root);
    }

    private double interpolated(int index, double low, double high) {
        double atLow = missDistance(index, low);
        return low + (high - low) * (atLow / (atLow - missDistance(index, high)));
    }

    /** Whether the eigenvalue with this index lies below ν. */
    boolean isBelow(int index, double nu) {
        return missDistance(index, nu) > 0;
    }

    /** Whether the values so far show that it lies below ν, or else that it lies above. */
    boolean isKnown(int index, double nu, boolean below) {
        Map.Entry<Double, Shot.Phase> entry = below ? known.floorEntry(nu) : known.ceilingEntry(nu);
        return entry != null && (entry.getValue().missDistance(index) > 0) == below;
    }

    private static double checked(double nu) {
        if (!(Math.abs(nu) < 1e300)) {
            throw lost();
        }
        return nu;
    }

    private static SolveFailure lost() {
        return new SolveFailure(
                SolveFailure.Code.NOT_CONVERGED,
                "The eigenvalue could not be bracketed. The spectrum may have"
                        + " no lowest value, or lie beyond 1e300. Check the signs of the terms, and the units.");
    }
}
