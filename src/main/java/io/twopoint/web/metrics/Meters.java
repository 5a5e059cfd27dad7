package io.twopoint.web.metrics;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import io.twopoint.core.Phase;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.TimeLimitExceeded;
import io.twopoint.core.Warning;
import io.twopoint.scalar.Scheme;
import io.twopoint.solver.Solution;
import io.twopoint.web.Wire;
import io.twopoint.web.error.ErrorCode;
import io.twopoint.web.settings.Limits;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * The Prometheus meters. Every tag comes from a fixed set of words.
 *
 * <p>Prometheus computes a rate from the rise between two samples, so it misses the first event of a series that did not
 * exist before. The series are therefore made at the start, with a count of zero. The histograms of failed solves are
 * the exception, since every scheme, size and error code together would make ten thousand series. A plain counter for each
 * code stands in for them.
 */
@Component
public final class Meters {
    /** The size of work whose n never became known, such as an adaptive solve that failed. */
    public static final int UNKNOWN_SIZE = 0;

    private static final Duration[] BUCKETS = DoubleStream.of(
                    0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 25, 50, 100, 250, 500, 1e3, 2.5e3, 5e3, 1e4, 3e4, 6e4)
            .mapToObj(milliseconds -> Duration.ofNanos(Math.round(milliseconds * 1e6)))
            .toArray(Duration[]::new);

    private static final String OK = "ok";

    /** The errors that can end a solve, beside the solver's own and the time limit. */
    private static final List<ErrorCode> FAILURES_OF_THE_REQUEST =
            List.of(ErrorCode.INVALID_REQUEST, ErrorCode.REQUEST_TIMEOUT, ErrorCode.BUSY, ErrorCode.INTERNAL_ERROR);

    private record SolveKey(@Nullable Scheme scheme, int size, String outcome) {}

    private record PhaseKey(Phase phase, int size) {}

    private final MeterRegistry registry;
    private final Map<SolveKey, Timer> solves = new ConcurrentHashMap<>();
    private final Map<PhaseKey, Timer> phases = new ConcurrentHashMap<>();
    private final Map<Warning.Code, Counter> warnings = new EnumMap<>(Warning.Code.class);
    private final Counter nodes;

    Meters(MeterRegistry registry, Limits limits) {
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
        for (int size = 0; size <= size(limits.intervals()); size++) {
            for (Scheme scheme : Scheme.values()) {
                solveTimer(new SolveKey(scheme, size, OK));
            }
        }
        for (int size = size(UNKNOWN_SIZE); size <= size(limits.intervals()); size++) {
            for (Phase phase : Phase.values()) {
                phaseTimer(new PhaseKey(phase, size));
            }
        }
        Stream.concat(Stream.of(SolveFailure.Code.values()), FAILURES_OF_THE_REQUEST.stream())
                .forEach(code -> failureCounter(Wire.word(code)));
        failureCounter(TimeLimitExceeded.CODE.toLowerCase(Locale.ROOT));
    }

    /** Meters that record nothing. */
    public static Meters discarding(Limits limits) {
        return new Meters(new CompositeMeterRegistry(), limits);
    }

    public void solved(Solution solution, long nanoseconds) {
        solveTimer(new SolveKey(solution.scheme(), size(solution.n()), OK)).record(nanoseconds, TimeUnit.NANOSECONDS);
        nodes.increment(solution.n() + 1.0);
        warned(solution.warnings());
    }

    /** Counts a failed solve. It has no scheme if the solver was left to choose one. */
    public void failed(@Nullable Scheme scheme, int n, String code, long nanoseconds) {
        String outcome = code.toLowerCase(Locale.ROOT);
        solveTimer(new SolveKey(scheme, size(n), outcome)).record(nanoseconds, TimeUnit.NANOSECONDS);
        failureCounter(outcome).increment();
    }

    public void warned(List<Warning> given) {
        for (Warning warning : given) {
            requireNonNull(warnings.get(warning.code())).increment();
        }
    }

    public void spent(Phase phase, int n, long nanoseconds) {
        phaseTimer(new PhaseKey(phase, size(n))).record(nanoseconds, TimeUnit.NANOSECONDS);
    }

    private Timer phaseTimer(PhaseKey phase) {
        return phases.computeIfAbsent(
                phase,
                key -> histogram("bvp.phase", "Time in one phase of a request", key.size())
                        .tag("phase", Wire.word(key.phase()))
                        .register(registry));
    }

    private Counter failureCounter(String outcome) {
        return Counter.builder("bvp.failures")
                .description("Solves that ended in an error")
                .tag("outcome", outcome)
                .register(registry);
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
