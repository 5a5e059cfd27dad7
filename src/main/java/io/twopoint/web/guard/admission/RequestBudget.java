package io.twopoint.web.guard.admission;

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

    /** A job needs a job slot after this much processor time. Clock time would make any job look long on a busy machine. */
    private static final long SMALL_JOB_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final Ticket ticket;
    private final Duration limit;
    private final long start = System.nanoTime();

    private volatile long nextPoll;
    private volatile @Nullable ApiException stopped;
    private long processorTimeAtFirstPoll = -1;

    RequestBudget(Ticket ticket, Duration limit) {
        this.ticket = ticket;
        this.limit = limit;
        this.nextPoll = Math.min(Ticket.POLL_NANOS, limit.toNanos());
    }

    @Override
    public void check() {
        long elapsed = System.nanoTime() - start;
        if (elapsed < nextPoll) {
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
            poll();
            nextPoll = Math.min(elapsed + Ticket.POLL_NANOS, limit.toNanos());
        }
    }

    private void poll() {
        try {
            ticket.requireClient();
            ticket.requireThreadPermit();
            long processorTime = THREADS.getCurrentThreadCpuTime();
            if (processorTimeAtFirstPoll < 0) {
                processorTimeAtFirstPoll = processorTime;
            } else if (processorTime - processorTimeAtFirstPoll > SMALL_JOB_NANOS && ticket.isComputing()) {
                ticket.holdForJob(0, true);
            }
        } catch (ApiException refusal) {
            stopped = refusal; // The job's other threads find it there.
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
