package io.twopoint.web.guard;

import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;

/**
 * Watches a moment for a connection's next request, on the thread that answered the last. Waking Tomcat's poller and then
 * a worker takes as long as a small solve, and a caller who solves in a loop is spared that.
 *
 * <p>Watching keeps a core busy. So one thread at a time does it, it gives way to any other, and where it finds nothing it
 * is soon tried only once in a while.
 */
final class Linger {
    /** Enough for a script nearby to read one reply and write its next request. */
    static final long WINDOW_NANOS = 250_000;

    /** Each miss in a row doubles the chances that are passed up before the next try, up to this many. */
    static final int LONGEST_REST = 63;

    private final long windowNanos;

    /** Guards the counts below. */
    private final Semaphore turn = new Semaphore(1);

    private int rest;
    private int restLeft;

    Linger(long windowNanos) {
        this.windowNanos = windowNanos;
    }

    /** False if nothing came, and the poller has to take over. */
    boolean await(BooleanSupplier arrived) {
        if (!turn.tryAcquire()) {
            return false;
        }
        try {
            if (restLeft > 0) {
                restLeft--;
                return false;
            }
            boolean came = watch(arrived);
            rest = came ? 0 : Math.min(2 * rest + 1, LONGEST_REST);
            restLeft = rest;
            return came;
        } finally {
            turn.release();
        }
    }

    @SuppressWarnings("ThreadPriorityCheck") // the caller may be waiting for this very core
    private boolean watch(BooleanSupplier arrived) {
        long start = System.nanoTime();
        while (!arrived.getAsBoolean()) {
            if (System.nanoTime() - start >= windowNanos) {
                return false;
            }
            Thread.yield();
        }
        return true;
    }
}
