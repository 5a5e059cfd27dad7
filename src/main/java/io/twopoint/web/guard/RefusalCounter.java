package io.twopoint.web.guard;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.twopoint.web.Wire;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.springframework.stereotype.Component;

/** Counts the requests that a guard turned away or cut short. */
@Component
public final class RefusalCounter {
    /** The values of the metric's {@code reason} tag. */
    public enum Reason {
        BUSY,
        NEVER_FITS,
        TOO_LARGE,
        TOO_SLOW,
        CLIENT_LEFT,
        UNAUTHORIZED
    }

    private final Map<Reason, Counter> counters = new EnumMap<>(Reason.class);

    RefusalCounter(MeterRegistry registry) {
        for (Reason reason : Reason.values()) {
            counters.put(
                    reason,
                    Counter.builder("bvp.requests.refused")
                            .description("Requests that a guard turned away or cut short")
                            .tag("reason", Wire.word(reason))
                            .register(registry));
        }
    }

    public void count(Reason reason) {
        Objects.requireNonNull(counters.get(reason)).increment();
    }
}
