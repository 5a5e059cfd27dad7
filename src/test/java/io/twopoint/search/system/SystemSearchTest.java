package io.twopoint.search.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.core.SolveFailure;
import io.twopoint.search.Draw;
import io.twopoint.solver.NamedResults;
import io.twopoint.solver.Posted;
import io.twopoint.solver.Solution;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The seeded search for a system whose answer misses its tolerance or its stated error. docs/accuracy.md has its counts. */
class SystemSearchTest {
    private static final long SEED = Long.getLong("search.seed", 1);

    /** The closed forms and the data in the requests are themselves good to about this fraction of their terms. */
    private static final double ROUNDING = 2e-13;

    private record Outcome(List<String> misses, String refusal, double worst) {}

    @Test
    void noAnswerMissesItsToleranceAndFewAreRefused() {
        int each = Integer.getInteger("search.systems", 90) / SystemKind.values().length;
        List<Outcome> all = new ArrayList<>();
        System.out.println("| Kind | Drawn | Refused | Missed | Worst error / tolerance |");
        for (SystemKind kind : SystemKind.values()) {
            if (kind.name().contains(System.getProperty("search.kind", ""))) {
                List<Outcome> outcomes =
                        IntStream.range(0, each).mapToObj(k -> run(kind, k)).toList();
                System.out.println(row(kind.name(), outcomes));
                all.addAll(outcomes);
            }
        }
        System.out.println(row("all", all));
        assertThat(all.stream().flatMap(outcome -> outcome.misses.stream())).isEmpty();
        assertThat(all.stream().map(Outcome::refusal).filter(Objects::nonNull))
                .hasSizeLessThan((int) Math.ceil(0.02 * all.size()));
    }

    /** The error of this one is nearly all rounding, of terms that are millions of times the solution. */
    @Test
    void anErrorThatIsAllRoundingIsNotUnderstated() {
        Outcome outcome = run(SystemKind.PERIODIC, 171);
        assertThat(outcome.refusal).isNull();
        assertThat(outcome.misses).isEmpty();
    }

    private static String row(String name, List<Outcome> outcomes) {
        return String.format(
                Locale.ROOT,
                "| %s | %d | %d | %d | %.2f |",
                name.toLowerCase(Locale.ROOT).replace('_', ' '),
                outcomes.size(),
                outcomes.stream().filter(outcome -> outcome.refusal != null).count(),
                outcomes.stream().filter(outcome -> !outcome.misses.isEmpty()).count(),
                outcomes.stream().mapToDouble(Outcome::worst).max().orElse(0));
    }

    private static Outcome run(SystemKind kind, int index) {
        Draw draw = new Draw((SEED * 1_000_003 + index) * 31 + kind.name().hashCode());
        double tolerance = draw.decades(-10, -3);
        ManufacturedSystem system = ManufacturedSystem.of(kind, draw, tolerance);
        String json = Posted.json(system.request());
        Solution solution;
        try {
            solution = Posted.solve(json);
        } catch (SolveFailure failure) {
            System.out.println(kind + " " + index + " refused: " + failure.getMessage());
            return new Outcome(List.of(), kind + " " + index + ": " + failure.getMessage(), 0);
        }
        NamedResults named = solution.named();
        double[] x = solution.x().toArray();
        Map<String, double[]> expected = new LinkedHashMap<>();
        system.curves()
                .forEach((name, curve) ->
                        expected.put(name, DoubleStream.of(x).map(curve).toArray()));
        system.values().forEach((name, value) -> expected.put(name, new double[] {value}));
        List<String> misses = new ArrayList<>();
        double worst = 0;
        for (var entry : expected.entrySet()) {
            String name = entry.getKey();
            double[] got = named.curves().containsKey(name)
                    ? named.curves().get(name).toArray()
                    : new double[] {named.values().get(name)};
            double size = DoubleStream.of(entry.getValue()).map(Math::abs).max().orElseThrow();
            double error = IntStream.range(0, got.length)
                    .mapToDouble(i -> Math.abs(got[i] - entry.getValue()[i]))
                    .max()
                    .orElseThrow();
            worst = Math.max(worst, error / (tolerance * size));
            double ofClosedForm = Math.max(ROUNDING * size, name.equals("area") ? system.areaRounding() : 0);
            if (!(error <= tolerance * size) || !(error <= 2 * named.errors().get(name) + ofClosedForm)) {
                misses.add(kind + " " + index + ": " + name + " is off by " + error / size + ", states "
                        + named.errors().get(name) / size + ", tolerance " + tolerance);
                System.out.println(misses.get(misses.size() - 1));
            }
        }
        return new Outcome(misses, null, worst);
    }
}
