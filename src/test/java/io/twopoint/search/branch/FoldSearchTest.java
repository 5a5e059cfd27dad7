package io.twopoint.search.branch;

import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.core.Interval;
import io.twopoint.search.Draw;
import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The seeded search for a fold that is missed or false, or a jump that is not warned of. docs/accuracy.md has its counts. */
@ExtendWith(RunningService.class)
class FoldSearchTest {
    private static final long SEED = Long.getLong("search.seed", 1);

    /** The narrowest S, as a fraction of the range. */
    private static final double NARROWEST = 1e-3;

    private record Outcome(int folds, double width, int flagged, int refused, List<String> faults) {}

    @Test
    void noFoldIsMissedOrFalseAndNoJumpIsSilent(Service service) {
        int each = Integer.getInteger("search.folds", 18) / FoldKind.values().length;
        List<Outcome> all = new ArrayList<>();
        System.out.println(
                "| Kind | Drawn | With an S below 1/500 | Folds | Jumps flagged | Refused at a fold | Faults |");
        for (FoldKind kind : FoldKind.values()) {
            if (kind.name().contains(System.getProperty("search.kind", ""))) {
                List<Outcome> outcomes = IntStream.range(0, each)
                        .mapToObj(k -> run(service, kind, k))
                        .toList();
                System.out.println(row(kind.name(), outcomes));
                all.addAll(outcomes);
            }
        }
        System.out.println(row("all", all));
        assertThat(all.stream().flatMap(outcome -> outcome.faults.stream())).isEmpty();
    }

    private static String row(String name, List<Outcome> outcomes) {
        return "| %s | %d | %d | %d | %d | %d | %d |"
                .formatted(
                        name.toLowerCase(Locale.ROOT).replace('_', ' '),
                        outcomes.size(),
                        outcomes.stream()
                                .filter(one -> one.width < 2 * NARROWEST)
                                .count(),
                        outcomes.stream().mapToInt(Outcome::folds).sum(),
                        outcomes.stream().mapToInt(Outcome::flagged).sum(),
                        outcomes.stream().mapToInt(Outcome::refused).sum(),
                        outcomes.stream().mapToInt(one -> one.faults.size()).sum());
    }

    private static Outcome run(Service service, FoldKind kind, int index) {
        Draw draw = new Draw((SEED * 1_000_003 + index) * 31 + kind.name().hashCode());
        while (true) {
            FoldedProblem problem = kind.draw(draw);
            double[] folds = problem.curve().folds();
            double width = IntStream.range(0, folds.length / 2)
                    .mapToDouble(k -> folds[2 * k] - folds[2 * k + 1])
                    .min()
                    .orElse(0);
            Interval range = width > 0 ? range(draw, problem.curve(), width) : Interval.of(0);
            if (width > 0 && DoubleStream.of(folds).allMatch(fold -> fold > range.low() && fold < range.high())) {
                FoldAudit audit = audit(service, draw, problem, range);
                List<String> faults = audit.faults.stream()
                        .map(fault -> kind + " " + index + ": " + fault + " in " + range + " for " + problem.fields())
                        .toList();
                faults.forEach(System.out::println);
                return new Outcome(folds.length, width / range.width(), audit.flagged, audit.refused, faults);
            }
        }
    }

    /** Most of the known curve, but no more than leaves the S its least width. */
    private static Interval range(Draw draw, KnownCurve curve, double width) {
        Interval span = curve.span();
        double length = Math.min(width / NARROWEST, span.width() * draw.between(0.3, 0.95));
        double low = span.low() + (span.width() - length) * draw.between(0.01, 0.99);
        return new Interval(low, low + length);
    }

    private static FoldAudit audit(Service service, Draw draw, FoldedProblem problem, Interval range) {
        FoldAudit audit = new FoldAudit(service, problem, range);
        boolean rises = draw.chance(0.5);
        double from = rises ? range.low() : range.high();
        double to = rises ? range.high() : range.low();
        audit.branches(from);
        audit.continuation(from, to);
        audit.continuation(to, from);
        double fold = audit.foldAfter(from);
        audit.continuation(from, fold + (from - fold) * draw.decades(-4, -1));
        audit.sweep(FoldAudit.strides(draw, from, to));
        return audit;
    }
}
