package io.twopoint.web.guard;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The heap, cores and threads that requests share. Small requests have a part of the heap to themselves and need no
 * turn on the cores, so large jobs never hold them up.
 */
final class Capacity {
    /** The most that a request holds of the small requests' part. */
    private static final long SMALL_BYTES = 4L << 20;

    private static final int SMALL_PART = 12;
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    /** What one request holds. Guarded by the lock of its {@link Capacity}. */
    static final class Share {
        private long bytes;
        private boolean large;
        private boolean hasTurn;
    }

    /** A wish to hold so many bytes in all, and perhaps a turn on the cores. */
    record Claim(Share share, long bytes, boolean needsTurn, CountDownLatch granted) {}

    private final long smallLimit;
    private final long largeLimit;
    private final int turnLimit;
    private final Semaphore seats;
    private final AtomicInteger computing = new AtomicInteger();

    private final Queue<Claim> queue = new ArrayDeque<>();
    private long smallBytes;
    private long largeBytes;
    private int turns;

    /** @param threads Tomcat's; a quarter of them serve only requests that are over in a moment */
    Capacity(long bytes, int turns, int threads) {
        this.smallLimit = bytes / SMALL_PART;
        this.largeLimit = bytes - smallLimit;
        this.turnLimit = turns;
        this.seats = new Semaphore(Math.max(1, threads * 3 / 4));
    }

    /** The most that one request can ever hold. */
    long largestShare() {
        return largeLimit;
    }

    /** Raises the share to so many bytes in all, if that can be done now. */
    synchronized boolean tryGrow(Share share, long bytes, boolean needsTurn) {
        long total = Math.max(bytes, share.bytes);
        if (!share.large && !needsTurn && total <= SMALL_BYTES && smallBytes - share.bytes + total <= smallLimit) {
            smallBytes += total - share.bytes;
            share.bytes = total;
            return true;
        }
        long more = share.large ? total - share.bytes : total;
        boolean takesTurn = needsTurn && !share.hasTurn;
        if (largeBytes + more > largeLimit || (takesTurn && turns == turnLimit)) {
            return false;
        }
        smallBytes -= share.large ? 0 : share.bytes;
        largeBytes += more;
        turns += takesTurn ? 1 : 0;
        share.bytes = total;
        share.large = true;
        share.hasTurn |= needsTurn;
        return true;
    }

    /** Queues a claim, which its owner has to {@link #withdraw} when it stops waiting. */
    synchronized Claim enqueue(Share share, long bytes, boolean needsTurn) {
        Claim claim = new Claim(share, bytes, needsTurn, new CountDownLatch(1));
        queue.add(claim);
        serveQueue();
        return claim;
    }

    synchronized void withdraw(Claim claim) {
        queue.remove(claim);
    }

    synchronized void endTurn(Share share) {
        if (share.hasTurn) {
            share.hasTurn = false;
            turns--;
            serveQueue();
        }
    }

    synchronized void release(Share share) {
        largeBytes -= share.large ? share.bytes : 0;
        smallBytes -= share.large ? 0 : share.bytes;
        turns -= share.hasTurn ? 1 : 0;
        share.bytes = 0;
        share.large = false;
        share.hasTurn = false;
        serveQueue();
    }

    /** Oldest first, but a claim that does not fit holds up nobody: those behind it may hold what it waits for. */
    private void serveQueue() {
        for (var claims = queue.iterator(); claims.hasNext(); ) {
            Claim claim = claims.next();
            if (tryGrow(claim.share(), claim.bytes(), claim.needsTurn())) {
                claims.remove();
                claim.granted().countDown();
            }
        }
    }

    /** A seat is the right to keep a thread for long: to queue, to compute at length, or to wait for a client. */
    boolean trySeat() {
        return seats.tryAcquire();
    }

    void leaveSeat() {
        seats.release();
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
