package io.twopoint.web.guard;

import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The G1 collector does not move huge arrays. A job's first ones land among the garbage of earlier requests, and can leave
 * no gap wide enough for its next, though half the heap is free. After a full collection they land side by side.
 */
public final class HeapGaps {
    private static final Logger LOG = LoggerFactory.getLogger(HeapGaps.class);

    private HeapGaps() {}

    /** Runs admitted work that has no side effects. If it runs out of heap, it runs once more after a collection. */
    public static <T> T retrying(Supplier<T> work) {
        try {
            return work.get();
        } catch (OutOfMemoryError noGap) {
            LOG.warn("A solve found no room on the heap, and starts again after a full collection.");
            System.gc();
            return work.get();
        }
    }
}
