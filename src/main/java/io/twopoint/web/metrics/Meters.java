package io.twopoint.web.metrics;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.twopoint.core.Phase;
import io.twopoint.core.Warning;
import io.twopoint.scalar.Scheme;
import io.twopoint.solver.Solution;
import io.twopoint.web.Wire;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The Prometheus meters. Each is looked up once, and every tag comes from a fixed set of words. */
@Component
public final class Meters {
    /** The size of work whose n never became known, such as an adaptive solve that failed. */
    public static final int UNKNOWN_SIZE = 0;

    private static final Duration[] BUCKETS = DoubleStream.of(
                    0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 25, 50, 100, 250, 500, 1e3, 2.5e3, 5e3, 1e4, 3e4, 6e4)
            .mapToObj(milliseconds -> Duration.ofNanos(Math.round(milliseconds * 1e6)))
            .toArray(Duration[]::new);

    private record SolveKey(@Nullable Scheme scheme, int size, String outcome) {}

    private record PhaseKey(Phase phase, int size) {}

    private final MeterRegistry registry;
    private final Map<SolveKey, Timer> solves = new ConcurrentHashMap<>();
    private final Map<PhaseKey, Timer> phases = new ConcurrentHashMap<>();
    private final Map<Warning.Code, Counter> warnings = new EnumMap<>(Warning.Code.class);
    private final Counter nodes;

    Meters(MeterRegistry registry) {
        this.registry = registry;
        nodes = Counter.builder("bvp.nodes")
                .description("Mesh nodes solved for")
                .register(registry);
        for (Warning.Code code : Warning.Code.values()) {
            warnings.put(
                    code,
                    Counter.builder("bvp.warnings")
                            .description("Warnings given")
                            .tag("code", code.name())
                            .register(registry));
        }
    }

    public void solved(Solution solution, long nanoseconds) {
        solveTimer(new SolveKey(solution.scheme(), size(solution.n()), "ok")).record(nanoseconds, TimeUnit.NANOSECONDS);
        nodes.increment(solution.n() + 1.0);
        warned(solution.warnings());
    }

    /** Counts a failed solve. It has no scheme if the solver was left to choose one. */
    public void failed(@Nullable Scheme scheme, int n, String code, long nanoseconds) {
        solveTimer(new SolveKey(scheme, size(n), code.toLowerCase(Locale.ROOT)))
                .record(nanoseconds, TimeUnit.NANOSECONDS);
    }

    public void warned(List<Warning> given) {
        for (Warning warning : given) {
            requireNonNull(warnings.get(warning.code())).increment();
        }
    }

    public void spent(Phase phase, int n, long nanoseconds) {
        phases.computeIfAbsent(
                        new PhaseKey(phase, size(n)),
                        key -> histogram("bvp.phase", "Time in one phase of a request", key.size())
                                .tag("phase", Wire.word(key.phase()))
                                .register(registry))
                .record(nanoseconds, TimeUnit.NANOSECONDS);
    }

    private Timer solveTimer(SolveKey solve) {
        return solves.computeIfAbsent(
                solve,
                key -> histogram("bvp.solve", "Time for one solve, with its diagnostics", key.size())
                        .tag("scheme", key.scheme() == null ? "default" : Wire.word(key.scheme()))
                        .tag("outcome", key.outcome())
                        .register(registry));
    }

    private static Timer.Builder histogram(String name, String description, int size) {
        return Timer.builder(name)
                .description(description)
                .tag("size", size < 0 ? "unknown" : "1e" + size)
                .serviceLevelObjectives(BUCKETS);
    }

    /** The exponent of the power of ten at or below n. */
    private static int size(int n) {
        return n == UNKNOWN_SIZE ? -1 : (int) Math.log10(n);
    }
}
