package io.twopoint.web.guard;

import static org.awaitility.Awaitility.await;

import io.twopoint.web.Service;
import java.time.Duration;
import java.util.function.DoublePredicate;

/** The guards' state as an operator sees it, at the Prometheus route. */
public record Gauges(Service service) {
    public static final String HELD = "bvp_memory_held_bytes";
    public static final String WAITING = "bvp_requests_waiting";
    public static final String COMPUTING = "bvp_requests_computing";

    public static String refused(String reason) {
        return "bvp_requests_refused_total{reason=\"" + reason + "\"}";
    }

    public double read(String series) {
        return service.metric(series).orElseThrow();
    }

    public void awaitThat(String series, DoublePredicate holds) {
        await(series)
                .atMost(Duration.ofSeconds(30))
                .pollInterval(Duration.ofMillis(20))
                .until(() -> read(series), holds::test);
    }

    public void awaitValue(String series, double expected) {
        awaitThat(series, value -> value == expected);
    }

    public void awaitIdle() {
        awaitValue(COMPUTING, 0);
        awaitValue(WAITING, 0);
        awaitValue(HELD, 0);
    }
}
