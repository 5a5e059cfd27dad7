package io.twopoint.web.guard.admission;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.util.unit.DataSize;

/**
 * What all requests may hold together, and how long the service waits.
 *
 * @param memory the heap that requests may hold together; if absent, it is derived from the heap's size
 * @param jobs how many large jobs compute at once; if absent, two for each core
 * @param queueTime how long a job waits in the queue
 * @param stallTime how long a client may send or take nothing
 * @param minRate what a client has to send or take each second, on average
 */
@ConfigurationProperties("bvp.admission")
record AdmissionSettings(
        @Nullable DataSize memory,
        @Nullable Integer jobs,

        @DefaultValue("5s") @DurationUnit(ChronoUnit.SECONDS)
        Duration queueTime,

        @DefaultValue("10s") @DurationUnit(ChronoUnit.SECONDS)
        Duration stallTime,

        @DefaultValue("32KB") DataSize minRate) {

    /** What the idle service keeps on the heap, with room for Tomcat's buffers. */
    private static final long BASELINE = 64L << 20;

    /**
     * The part of the heap that requests may reserve. The rest is the margin in which the garbage collector works. A
     * larger fraction admits a larger n, but makes an admitted job more likely to run out of heap.
     */
    private static final double USABLE_FRACTION = 0.8;

    AdmissionSettings {
        require(memory == null || memory.toBytes() > 0, "memory must be positive, such as 512MB");
        require(jobs == null || jobs > 0, "jobs must be positive");
        require(!queueTime.isNegative(), "queue-time must not be negative");
        require(stallTime.toMillis() > 0, "stall-time must be positive, such as 10s");
        require(minRate.toBytes() > 0, "min-rate must be positive, such as 32KB");
    }

    long memoryBytes() {
        return memory != null ? memory.toBytes() : (long) (USABLE_FRACTION * freeHeapBytes());
    }

    /** The heap that the idle service leaves free. */
    static long freeHeapBytes() {
        long heap = largestHeapPool();
        return Math.max(heap - BASELINE, heap / 4);
    }

    int largeJobs() {
        return jobs != null ? jobs : 2 * Runtime.getRuntime().availableProcessors();
    }

    /** Large arrays end up in the old generation: the whole heap under G1, but two thirds under the serial collector. */
    private static long largestHeapPool() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToLong(pool -> pool.getUsage().getMax())
                .filter(max -> max > 0)
                .max()
                .orElse(Runtime.getRuntime().maxMemory());
    }

    private static void require(boolean holds, String rule) {
        if (!holds) {
            throw new IllegalArgumentException("bvp.admission." + rule);
        }
    }
}
