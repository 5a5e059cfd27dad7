package io.twopoint.web.guard;

import io.twopoint.core.Budget;
import io.twopoint.core.TimeLimitExceeded;
import io.twopoint.web.error.ApiException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Stops an admitted job when its time is spent or its client has left, and queues a small one that proves large. */
final class RequestBudget implements Budget {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    /** Processor time after which a job needs a turn. By the clock, any job looks long on a crowded machine. */
    private static final long SMALL_JOB_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final Ticket ticket;
    private final Duration limit;
    private final long start = System.nanoTime();

    private volatile long nextLook;
    private volatile @Nullable ApiException stopped;
    private long processorTimeAtFirstLook = -1;

    RequestBudget(Ticket ticket, Duration limit) {
        this.ticket = ticket;
        this.limit = limit;
        this.nextLook = Math.min(Ticket.LOOK_NANOS, limit.toNanos());
    }

    @Override
    public void check() {
        long elapsed = System.nanoTime() - start;
        if (elapsed < nextLook) {
            return;
        }
        ApiException refusal = stopped;
        if (refusal != null) {
            throw refusal;
        }
        if (elapsed >= limit.toNanos()) {
            throw outOfTime();
        }
        if (ticket.isOnOwnThread()) {
            look();
            nextLook = Math.min(elapsed + Ticket.LOOK_NANOS, limit.toNanos());
        }
    }

    private void look() {
        try {
            ticket.requireClient();
            ticket.requireSeat();
            long processorTime = THREADS.getCurrentThreadCpuTime();
            if (processorTimeAtFirstLook < 0) {
                processorTimeAtFirstLook = processorTime;
            } else if (processorTime - processorTimeAtFirstLook > SMALL_JOB_NANOS && ticket.isComputing()) {
                ticket.holdForJob(0, true);
            }
        } catch (ApiException refusal) {
            stopped = refusal; // for the job's other threads
            throw refusal;
        }
    }

    private TimeLimitExceeded outOfTime() {
        String seconds =
                BigDecimal.valueOf(limit.toMillis(), 3).stripTrailingZeros().toPlainString();
        return new TimeLimitExceeded(
                "The computation was stopped at the time limit of " + seconds + " s. Ask for less (a smaller n, a"
                        + " looser tolerance, fewer values, shorter expressions), or raise bvp.limits.time.");
    }

    @Override
    public void reserve(long bytes) {
        ticket.holdForJob(bytes, false);
    }

    @Override
    public boolean hasSpareCore() {
        return ticket.hasSpareCore();
    }
}
