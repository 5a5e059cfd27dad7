package io.twopoint.system.eigen.krylov;

import io.twopoint.core.Budget;
import io.twopoint.core.Numbers;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Warning;
import io.twopoint.system.Cuts;
import io.twopoint.system.eigen.EigenForm;
import io.twopoint.system.eigen.EigenRequest;
import io.twopoint.system.eigen.ModeReader;
import io.twopoint.system.eigen.Spectrum;
import io.twopoint.system.mesh.Partition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The modes of any problem that lie nearest to a value. {@link RitzSearch} proposes candidates by shift-and-invert
 * Arnoldi, {@link ClusterSolver} confirms that each is not spurious, and {@link DeterminantCheck} that no other lies among
 * them. A list that fails that last check has a warning.
 */
public final class KrylovSolver<T> {
    /** Searches on a finite interval, each on a mesh twice as dense and with a wider block. */
    private static final int ATTEMPTS = 3;

    /** How often the cuts of an infinite interval are doubled in the search for modes that lie inside them. */
    private static final int MAX_DOUBLINGS = 7;

    private final Pencils pencils;
    private final EigenRequest request;
    private final ModeReader<T> reader;
    private final RitzSearch search;

    /**
     * The modes that were confirmed, nearest first, up to the first candidate that was not.
     *
     * @param clear the distance within which there is no further candidate
     * @param isChecked whether the determinant has no other zeros among them
     * @param isTooSensitive whether it was rounding that kept the next candidate from being confirmed
     */
    private record Outcome<T>(
            List<ClusterSolver.Mode<T>> modes, double clear, boolean isChecked, boolean isTooSensitive) {}

    private KrylovSolver(EigenForm form, EigenRequest request, ModeReader<T> reader, Budget budget) {
        this.pencils = new Pencils(form, budget);
        this.request = request;
        this.reader = reader;
        this.search = new RitzSearch(pencils, request.near());
    }

    public static <T> Spectrum<T> solve(EigenForm form, EigenRequest request, ModeReader<T> reader, Budget budget) {
        KrylovSolver<T> solver = new KrylovSolver<>(form, request, reader, budget);
        return solver.pencils.cuts.areNeeded()
                ? solver.betweenCuts()
                : solver.within(solver.pencils.partition(new double[0]));
    }

    /** The search on a finite interval, which is repeated until its list is checked and long enough. */
    private Spectrum<T> within(Partition partition) {
        Outcome<T> best = confirm(search.search(partition, request.count(), 1));
        for (int attempt = 1;
                attempt < ATTEMPTS && !(best.isChecked && (isEnough(best.modes) || Double.isInfinite(best.clear)));
                attempt++) {
            if (!best.isChecked) {
                search.widenBlock();
            }
            Outcome<T> next = confirm(search.search(partition, request.count(), 1 << attempt));
            boolean isBetter =
                    next.isChecked == best.isChecked ? next.modes.size() >= best.modes.size() : next.isChecked;
            best = isBetter ? next : best;
        }
        List<Warning> warnings = new ArrayList<>();
        if (!best.isChecked && best.modes.isEmpty()) {
            throw new SolveFailure(
                    SolveFailure.Code.NOT_CONVERGED,
                    "No eigenvalue could be confirmed, nor that there is none. Either near"
                            + " lies in a continuous spectrum, or every value is an eigenvalue because a condition repeats another, or the"
                            + " operator is so far from normal that rounding hides its spectrum. Check the conditions, and move near.");
        } else if (!best.isChecked) {
            warnings.add(
                    new Warning(
                            Warning.Code.ESTIMATE_UNRELIABLE,
                            "Each mode that is listed is confirmed, but the determinant did not"
                                    + " confirm that none lies between them. Eigenvalues may crowd together there. Ask for fewer, or move near."));
        }
        if (!isEnough(best.modes)) {
            warnings.add(
                    fewer(
                            best.modes,
                            Double.isInfinite(best.clear)
                                    ? "The problem has no more."
                                    : "None was found besides within " + Numbers.rough(best.clear)
                                            + " of near. What lies further out changes with the mesh"
                                            + " or with rounding, or is too crowded to be separated, so it is continuum, does not exist, or cannot be computed from here. Move near to look there."));
            if (best.isTooSensitive) {
                warnings.add(
                        new Warning(
                                Warning.Code.ILL_CONDITIONED,
                                "Any further eigenvalues are so sensitive that rounding moves them"
                                        + " by their own spacing: the operator is far from normal. If a drift causes that, take its exponential factor out of the unknowns."));
            }
        }
        return report(best.modes, warnings);
    }

    private boolean isEnough(List<ClusterSolver.Mode<T>> modes) {
        return modes.size() >= request.count();
    }

    private Warning fewer(List<ClusterSolver.Mode<T>> modes, String reason) {
        return new Warning(
                Warning.Code.FEWER_MODES,
                "Of the " + request.count() + " modes that were asked for, " + modes.size() + " could be found. "
                        + reason);
    }

    private double distance(Candidates.Cluster cluster) {
        return cluster.members().stream()
                .mapToDouble(ritz -> search.distance(ritz.value()))
                .min()
                .orElseThrow();
    }

    private List<Candidates.Cluster> nearestFirst(Candidates found) {
        return found.clusters().stream()
                .sorted(Comparator.comparingDouble(this::distance))
                .toList();
    }

    private Outcome<T> confirm(Candidates found) {
        List<ClusterSolver.Mode<T>> modes = new ArrayList<>();
        double last = 0;
        double clear = Double.POSITIVE_INFINITY;
        boolean isTooSensitive = false;
        for (Candidates.Cluster cluster : nearestFirst(found)) {
            double distance = distance(cluster);
            // A cluster at the same distance as the last is confirmed too, since it may win the tie.
            if (isEnough(modes) && distance > last * (1 + 1e-6)) {
                break;
            }
            ClusterSolver<T> solver = new ClusterSolver<>(pencils, request, reader, cluster);
            List<ClusterSolver.Mode<T>> confirmed =
                    search.radius(distance) < found.reach() ? solver.solve(found.space()) : List.of();
            if (confirmed.isEmpty()) {
                clear = Math.max(last, distance / 2);
                isTooSensitive = solver.isTooSensitive();
                break;
            }
            modes.addAll(confirmed);
            last = distance;
        }
        if (Double.isInfinite(clear) && Double.isFinite(found.reach())) {
            clear = Math.max(
                    last, search.distance(found.arnoldi().operator.shift().add(found.reach() / 2)) / 2);
        }
        double radius = search.radius(isEnough(modes) || Double.isInfinite(clear) ? last : clear);
        boolean isChecked = (radius == 0 || DeterminantCheck.isComplete(pencils, found, radius))
                && !(modes.isEmpty() && found.arnoldi().operator.factors().isSingular());
        return new Outcome<>(modes, clear, isChecked, isTooSensitive);
    }

    /** On an infinite interval the continuum shows as modes that reach to the cuts. Only the others are candidates. */
    private Spectrum<T> betweenCuts() {
        Cuts cuts = pencils.cuts;
        double[] first = cuts.at(pencils.firstLength(pencils.form.raised(request.near())));
        List<ClusterSolver.Mode<T>> modes = new ArrayList<>();
        for (int doublings = 1; doublings <= MAX_DOUBLINGS; doublings++) {
            Partition partition = pencils.partition(cuts.doubled(first, doublings));
            Candidates found = search.search(partition, request.count(), 2);
            List<Arnoldi.Ritz> nearest = search.nearest(found, request.count());
            if (nearest.size() == request.count()
                    && nearest.stream().allMatch(ritz -> search.isLocalised(found, ritz))) {
                Outcome<T> outcome = confirm(found);
                if (outcome.isChecked && isEnough(outcome.modes)) {
                    return report(outcome.modes, List.of());
                }
            }
            int before = modes.size();
            for (Candidates.Cluster cluster : nearestFirst(found)) {
                boolean isNew = modes.stream()
                        .limit(before)
                        .noneMatch(
                                mode -> mode.value().subtract(cluster.centre()).norm() <= cluster.gap() / 3);
                long nearer = modes.stream()
                        .filter(mode -> search.distance(mode.value()) < distance(cluster))
                        .count();
                if (isNew
                        && nearer < request.count()
                        && cluster.members().stream().allMatch(ritz -> search.isLocalised(found, ritz))) {
                    modes.addAll(new ClusterSolver<>(pencils, request, reader, cluster).solve(found.space()));
                }
            }
        }
        String limit = "A mode that reaches beyond a distance of "
                + Numbers.rough(Math.scalb(cuts.length(first), MAX_DOUBLINGS - 1))
                + ", or lies far from near, would not be found. Move near to look for one.";
        return report(
                modes,
                List.of(
                        isEnough(modes)
                                ? new Warning(
                                        Warning.Code.ESTIMATE_UNRELIABLE,
                                        "Each mode that is listed is confirmed, but a continuous spectrum lies as near, so they could not be counted. "
                                                + limit)
                                : fewer(modes, "The rest of the spectrum that was seen is continuous. " + limit)));
    }

    /** By distance; where that is the same within the errors, by falling imaginary part and then by falling real part. */
    private Spectrum<T> report(List<ClusterSolver.Mode<T>> modes, List<Warning> warnings) {
        List<ClusterSolver.Mode<T>> rest = new ArrayList<>(modes);
        rest.sort(Comparator.comparingDouble(mode -> search.distance(mode.value())));
        List<T> results = new ArrayList<>();
        while (!rest.isEmpty() && results.size() < request.count()) {
            ClusterSolver.Mode<T> nearest = rest.get(0);
            List<ClusterSolver.Mode<T>> tied = rest.stream()
                    .takeWhile(mode -> search.distance(mode.value()) - search.distance(nearest.value())
                            <= rootError(mode) + rootError(nearest))
                    .toList();
            double highest = tied.stream()
                    .mapToDouble(mode -> pencils.form.root(mode.value()).getImaginary() - rootError(mode))
                    .max()
                    .orElseThrow();
            ClusterSolver.Mode<T> next = tied.stream()
                    .filter(mode -> pencils.form.root(mode.value()).getImaginary() + rootError(mode) >= highest)
                    .max(Comparator.comparingDouble(
                            mode -> pencils.form.root(mode.value()).getReal()))
                    .orElseThrow();
            rest.remove(next);
            results.add(next.result().get());
        }
        return new Spectrum<>(results, warnings);
    }

    private double rootError(ClusterSolver.Mode<T> mode) {
        return pencils.form.rootError(mode.value(), mode.error());
    }
}
