package io.twopoint.web.guard.admission;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Keeps account of the three things that requests compete for.
 *
 * <ul>
 *   <li>Heap is reserved in bytes, from one of two pools. Small requests have a pool to themselves, so large jobs never
 *       hold them up.
 *   <li>A job slot is the right to compute at length. Their number bounds the large jobs that share the cores.
 *   <li>A thread permit is the right to keep a server thread for long: to queue, to compute at length, or to wait for a
 *       client. There are fewer permits than threads, so probes and short requests always find a thread.
 * </ul>
 */
final class Capacity {
    /** A request that needs more than this moves to the pool of the large ones. */
    private static final long MAX_SMALL_BYTES = 4L << 20;

    /** The small requests' pool is this fraction of the memory. A larger pool would lower the largest n that fits. */
    private static final int SMALL_POOL_DIVISOR = 12;

    private static final int CORES = Runtime.getRuntime().availableProcessors();

    /** What one request holds. The lock of its {@link Capacity} guards it. */
    static final class Holding {
        private long bytes;
        private boolean large;
        private boolean hasSlot;
    }

    /** An entry in the queue, which asks to hold so many bytes in all, and perhaps a job slot. */
    record Claim(Holding holding, long bytes, boolean needsSlot, CountDownLatch granted) {}

    private final long smallLimit;
    private final long largeLimit;
    private final int slotLimit;
    private final Semaphore threadPermits;
    private final AtomicInteger computing = new AtomicInteger();

    private final Queue<Claim> queue = new ArrayDeque<>();
    private long smallBytes;
    private long largeBytes;
    private int slots;

    /** @param threads the number of server threads, of which three quarters get a permit */
    Capacity(long bytes, int slots, int threads) {
        this.smallLimit = bytes / SMALL_POOL_DIVISOR;
        this.largeLimit = bytes - smallLimit;
        this.slotLimit = slots;
        this.threadPermits = new Semaphore(Math.max(1, threads * 3 / 4));
    }

    /** The most that one request can ever hold. */
    long maxRequestBytes() {
        return largeLimit;
    }

    /** Raises the holding to so many bytes in all, if that can be done now. */
    synchronized boolean tryGrow(Holding holding, long bytes, boolean needsSlot) {
        long total = Math.max(bytes, holding.bytes);
        if (!holding.large
                && !needsSlot
                && total <= MAX_SMALL_BYTES
                && smallBytes - holding.bytes + total <= smallLimit) {
            smallBytes += total - holding.bytes;
            holding.bytes = total;
            return true;
        }
        long more = holding.large ? total - holding.bytes : total;
        boolean takesSlot = needsSlot && !holding.hasSlot;
        if (largeBytes + more > largeLimit || (takesSlot && slots == slotLimit)) {
            return false;
        }
        smallBytes -= holding.large ? 0 : holding.bytes;
        largeBytes += more;
        slots += takesSlot ? 1 : 0;
        holding.bytes = total;
        holding.large = true;
        holding.hasSlot |= needsSlot;
        return true;
    }

    /** Queues a claim, which its owner has to {@link #withdraw} when it stops waiting. */
    synchronized Claim enqueue(Holding holding, long bytes, boolean needsSlot) {
        Claim claim = new Claim(holding, bytes, needsSlot, new CountDownLatch(1));
        queue.add(claim);
        serveQueue();
        return claim;
    }

    synchronized void withdraw(Claim claim) {
        queue.remove(claim);
    }

    synchronized void releaseSlot(Holding holding) {
        if (holding.hasSlot) {
            holding.hasSlot = false;
            slots--;
            serveQueue();
        }
    }

    synchronized void release(Holding holding) {
        largeBytes -= holding.large ? holding.bytes : 0;
        smallBytes -= holding.large ? 0 : holding.bytes;
        slots -= holding.hasSlot ? 1 : 0;
        holding.bytes = 0;
        holding.large = false;
        holding.hasSlot = false;
        serveQueue();
    }

    /** Serves the oldest claim first, but passes over one that does not fit, as those behind it may hold what it needs. */
    private void serveQueue() {
        for (var claims = queue.iterator(); claims.hasNext(); ) {
            Claim claim = claims.next();
            if (tryGrow(claim.holding(), claim.bytes(), claim.needsSlot())) {
                claims.remove();
                claim.granted().countDown();
            }
        }
    }

    boolean tryThreadPermit() {
        return threadPermits.tryAcquire();
    }

    void releaseThreadPermit() {
        threadPermits.release();
    }

    void startComputing() {
        computing.incrementAndGet();
    }

    void stopComputing() {
        computing.decrementAndGet();
    }

    /** Whether a request could use two cores without slowing the others. */
    boolean hasSpareCore(boolean askerIsComputing) {
        return computing.get() - (askerIsComputing ? 1 : 0) + 2 <= CORES;
    }

    int computing() {
        return computing.get();
    }

    synchronized int waiting() {
        return queue.size();
    }

    synchronized long heldBytes() {
        return smallBytes + largeBytes;
    }
}
