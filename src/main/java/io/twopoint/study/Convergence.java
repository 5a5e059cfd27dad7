package io.twopoint.study;

import static java.util.Objects.requireNonNull;

import io.twopoint.core.Budget;
import io.twopoint.core.Warning;
import io.twopoint.scalar.MeshSpec;
import io.twopoint.scalar.Scheme;
import io.twopoint.scalar.diagnostics.Diagnostics;
import io.twopoint.solver.Solution;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The error of several schemes as the mesh is refined, and its observed order log(e₁/e₂) / log(n₂/n₁).
 *
 * @param series for each scheme, one for each value
 * @param uniform for each scheme, the worst error over the values at each n
 */
public record Convergence(List<Series> series, List<Series> uniform, List<Warning> warnings) {
    public record Plan(Variation variation, List<Scheme> schemes, MeshSpec.Family family, List<Integer> intervals) {}

    /** One scheme on all the meshes. In {@code uniform} it has no value. */
    public record Series(Scheme scheme, @Nullable Double value, List<Row> rows) {}

    /** The order is against the row before, unless either has failed or has an error that is only noise. */
    public record Row(
            int n, Attempt<Measure> measure, @Nullable Double order) {}

    /** An error is noise if it is too small to tell from round-off, or from the reference's own. */
    public record Measure(
            double error,
            boolean isNoise,
            @Nullable Double truncation,
            @Nullable Double maxPeclet) {}

    /** These cast doubt on the measuring. The others describe coarse meshes, which a study is there to show. */
    private static final Set<Warning.Code> PASSED_ON =
            Set.of(Warning.Code.EXACT_MISMATCH, Warning.Code.ILL_CONDITIONED);

    /** A row that fails carries its failure. If all do, the first is thrown. */
    public static Convergence run(Plan plan, Solves solves, Budget budget) {
        Map<Warning.Code, Warning> warnings = new EnumMap<>(Warning.Code.class);
        Map<Scheme, List<Series>> bySchemes = new LinkedHashMap<>();
        for (double value : plan.variation().values()) {
            Attempt<Reference> reference =
                    Attempt.of(() -> Reference.of(plan.variation().taskAt().apply(value), solves, budget));
            for (Scheme scheme : plan.schemes()) {
                List<Attempt<Measure>> measures = new ArrayList<>();
                for (int n : plan.intervals()) {
                    budget.check();
                    MeshSpec mesh = new MeshSpec.Generated(plan.family(), n);
                    measures.add(reference.then(against ->
                            measure(solves.solve(against.on(scheme, mesh), budget), against, warnings, budget)));
                }
                bySchemes
                        .computeIfAbsent(scheme, first -> new ArrayList<>())
                        .add(new Series(scheme, value, rows(plan.intervals(), measures)));
            }
        }
        List<Series> series = bySchemes.values().stream().flatMap(List::stream).toList();
        if (series.stream()
                .flatMap(one -> one.rows().stream())
                .allMatch(row -> row.measure().result() == null)) {
            throw requireNonNull(series.get(0).rows().get(0).measure().failure());
        }
        List<Series> uniform = bySchemes.values().stream()
                .map(all -> worstOf(all, plan.intervals()))
                .toList();
        return new Convergence(series, uniform, List.copyOf(warnings.values()));
    }

    private static Measure measure(
            Solution solution, Reference reference, Map<Warning.Code, Warning> warnings, Budget budget) {
        double error = reference.errorOf(solution, budget);
        var summary = requireNonNull(solution.summary());
        double scale = Math.max(Math.abs(summary.min()), Math.abs(summary.max()));
        boolean isNoise = error <= reference.resolution() * scale;
        for (Warning warning : solution.warnings()) {
            if (PASSED_ON.contains(warning.code())) {
                warnings.putIfAbsent(warning.code(), warning);
            }
        }
        if (isNoise && reference.resolution() > Reference.TOLERANCES.get(0)) {
            warnings.putIfAbsent(
                    Warning.Code.ESTIMATE_UNRELIABLE,
                    new Warning(
                            Warning.Code.ESTIMATE_UNRELIABLE,
                            String.format(
                                    Locale.ROOT,
                                    "The reference solution is good to only %.0e, so smaller errors may be its own."
                                            + " Give exact to measure them.",
                                    reference.resolution() * scale)));
        }
        Diagnostics diagnostics = solution.diagnostics();
        return diagnostics == null
                ? new Measure(error, isNoise, null, null)
                : new Measure(
                        error,
                        isNoise,
                        diagnostics.truncation().max(),
                        diagnostics.stability().maxPeclet());
    }

    /** A failure is worse than any error. */
    private static Series worstOf(List<Series> series, List<Integer> intervals) {
        Comparator<Attempt<Measure>> badness = Comparator.comparingDouble(attempt -> attempt.result() == null
                ? Double.POSITIVE_INFINITY
                : attempt.result().error());
        List<Attempt<Measure>> worst = IntStream.range(0, intervals.size())
                .mapToObj(k -> series.stream()
                        .map(one -> one.rows().get(k).measure())
                        .max(badness)
                        .orElseThrow())
                .map(attempt -> attempt.then(measure -> new Measure(measure.error(), measure.isNoise(), null, null)))
                .toList();
        return new Series(series.get(0).scheme(), null, rows(intervals, worst));
    }

    private static List<Row> rows(List<Integer> intervals, List<Attempt<Measure>> measures) {
        List<Row> rows = new ArrayList<>();
        for (int k = 0; k < intervals.size(); k++) {
            Measure before = k == 0 ? null : measures.get(k - 1).result();
            Measure now = measures.get(k).result();
            Double order = null;
            if (before != null && now != null && !before.isNoise() && !now.isNoise()) {
                order = (Math.log(before.error()) - Math.log(now.error()))
                        / Math.log((double) intervals.get(k) / intervals.get(k - 1));
            }
            rows.add(new Row(intervals.get(k), measures.get(k), order));
        }
        return rows;
    }
}
