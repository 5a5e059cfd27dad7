package io.twopoint.web.guard;

import io.twopoint.web.guard.Capacity.Claim;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What one request holds of the {@link Capacity}, from before its body is read until its reply has been written. */
final class Ticket implements AutoCloseable {
    static final String ATTRIBUTE = Ticket.class.getName();

    /** How often a request that waits or computes looks whether its client is still there. */
    static final long LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private final Capacity capacity;
    private final Refusals refusals;
    private final Connection connection;
    private final Capacity.Share share = new Capacity.Share();
    private final Thread owner = Thread.currentThread();

    private long patienceNanos;
    private long bodyBytes;
    private long jobBytes;
    private @Nullable MeshCost mesh;
    private boolean seated;
    private volatile boolean computing;

    Ticket(Capacity capacity, Refusals refusals, Connection connection, Duration queueTime) {
        this.capacity = capacity;
        this.refusals = refusals;
        this.connection = connection;
        this.patienceNanos = queueTime.toNanos();
        this.seated = capacity.trySeat();
    }

    /** Holds the heap that reading the body takes. */
    synchronized void holdForBody(long bytes) {
        if (bytes > capacity.largestShare()) {
            throw refusals.bodyNeverFits(capacity.largestShare());
        }
        if (bytes > bodyBytes) {
            grow(bytes + jobBytes, false);
            bodyBytes = bytes;
        }
    }

    /** Names what to lower, should the job prove too large. */
    synchronized void blame(MeshCost cost) {
        mesh = cost;
    }

    synchronized void holdForJob(long bytes, boolean needsTurn) {
        long room = capacity.largestShare() - bodyBytes;
        if (bytes > room) {
            throw refusals.neverFits(bytes, room, mesh);
        }
        if (bytes > jobBytes || needsTurn) {
            grow(bodyBytes + Math.max(bytes, jobBytes), needsTurn);
            jobBytes = Math.max(bytes, jobBytes);
        }
    }

    private void grow(long bytes, boolean needsTurn) {
        if (needsTurn) {
            requireSeat();
        }
        if (capacity.tryGrow(share, bytes, needsTurn)) {
            return;
        }
        requireSeat();
        Claim claim = capacity.enqueue(share, bytes, needsTurn);
        try {
            await(claim);
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw refusals.busy();
        } finally {
            capacity.withdraw(claim);
        }
    }

    private void await(Claim claim) throws InterruptedException {
        while (!claim.granted().await(Math.min(patienceNanos, LOOK_NANOS), TimeUnit.NANOSECONDS)) {
            patienceNanos -= LOOK_NANOS;
            if (patienceNanos <= 0) {
                throw refusals.busy();
            }
            requireClient();
        }
    }

    /** Whether the request may keep its thread for long. */
    synchronized boolean trySeat() {
        seated = seated || capacity.trySeat();
        return seated;
    }

    void requireSeat() {
        if (!trySeat()) {
            throw refusals.busy();
        }
    }

    boolean isOnOwnThread() {
        return Thread.currentThread().equals(owner);
    }

    void requireClient() {
        if (isOnOwnThread() && connection.isClosedByClient()) {
            throw refusals.clientLeft();
        }
    }

    synchronized void startComputing() {
        if (!computing) {
            computing = true;
            capacity.startComputing();
        }
    }

    /** Gives up the cores but keeps the heap, as the reply may take a slow client long to fetch. */
    synchronized void stopComputing() {
        if (computing) {
            computing = false;
            capacity.stopComputing();
            capacity.endTurn(share);
        }
    }

    boolean isComputing() {
        return computing;
    }

    boolean hasSpareCore() {
        return capacity.hasSpareCore(computing);
    }

    /** Gives up all but the seat. */
    void release() {
        stopComputing();
        capacity.release(share);
    }

    @Override
    public synchronized void close() {
        release();
        if (seated) {
            seated = false;
            capacity.leaveSeat();
        }
    }
}
