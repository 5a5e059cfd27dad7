package io.twopoint.web.guard.admission;

import io.twopoint.web.guard.admission.Capacity.Claim;
import io.twopoint.web.guard.tomcat.ClientConnection;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What one request holds of the {@link Capacity}, from before its body is read until its reply has been written. */
final class Ticket implements AutoCloseable {
    static final String ATTRIBUTE = Ticket.class.getName();

    /** How often a request that waits or computes checks whether its client is still there. */
    static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private final Capacity capacity;
    private final AdmissionErrors errors;
    private final ClientConnection connection;
    private final Capacity.Holding holding = new Capacity.Holding();
    private final Thread owner = Thread.currentThread();

    private long queueNanosLeft;
    private long bodyBytes;
    private long jobBytes;
    private @Nullable MeshCost mesh;
    private boolean hasThreadPermit;
    private volatile boolean computing;

    Ticket(Capacity capacity, AdmissionErrors errors, ClientConnection connection, Duration queueTime) {
        this.capacity = capacity;
        this.errors = errors;
        this.connection = connection;
        this.queueNanosLeft = queueTime.toNanos();
        this.hasThreadPermit = capacity.tryThreadPermit();
    }

    /** Holds the heap that reading the body takes. */
    synchronized void holdForBody(long bytes) {
        if (bytes > capacity.maxRequestBytes()) {
            throw errors.bodyNeverFits(capacity.maxRequestBytes());
        }
        if (bytes > bodyBytes) {
            grow(bytes + jobBytes, false);
            bodyBytes = bytes;
        }
    }

    /** Remembers how the job's heap depends on n, so that a refusal can name an n that fits. */
    synchronized void setMeshCost(MeshCost cost) {
        mesh = cost;
    }

    synchronized void holdForJob(long peakBytes, boolean needsSlot) {
        long bytes = peakBytes + (mesh == null ? 0 : mesh.fragmentationBytes());
        long room = capacity.maxRequestBytes() - bodyBytes;
        if (bytes > room) {
            throw errors.neverFits(bytes, room, mesh);
        }
        if (bytes > jobBytes || needsSlot) {
            grow(bodyBytes + Math.max(bytes, jobBytes), needsSlot);
            jobBytes = Math.max(bytes, jobBytes);
        }
    }

    private void grow(long bytes, boolean needsSlot) {
        if (needsSlot) {
            requireThreadPermit();
        }
        if (capacity.tryGrow(holding, bytes, needsSlot)) {
            return;
        }
        requireThreadPermit();
        Claim claim = capacity.enqueue(holding, bytes, needsSlot);
        try {
            await(claim);
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw errors.busy();
        } finally {
            capacity.withdraw(claim);
        }
    }

    private void await(Claim claim) throws InterruptedException {
        while (!claim.granted().await(Math.min(queueNanosLeft, POLL_NANOS), TimeUnit.NANOSECONDS)) {
            queueNanosLeft -= POLL_NANOS;
            if (queueNanosLeft <= 0) {
                throw errors.busy();
            }
            requireClient();
        }
    }

    /** Takes a thread permit unless the request has one, and says whether it now has. */
    synchronized boolean tryThreadPermit() {
        hasThreadPermit = hasThreadPermit || capacity.tryThreadPermit();
        return hasThreadPermit;
    }

    void requireThreadPermit() {
        if (!tryThreadPermit()) {
            throw errors.busy();
        }
    }

    boolean isOnOwnThread() {
        return Thread.currentThread().equals(owner);
    }

    void requireClient() {
        if (isOnOwnThread() && connection.isClosedByClient()) {
            throw errors.clientLeft();
        }
    }

    synchronized void startComputing() {
        if (!computing) {
            computing = true;
            capacity.startComputing();
        }
    }

    /** Gives up the job slot but keeps the heap, as the reply may take a slow client long to fetch. */
    synchronized void stopComputing() {
        if (computing) {
            computing = false;
            capacity.stopComputing();
            capacity.releaseSlot(holding);
        }
    }

    boolean isComputing() {
        return computing;
    }

    boolean hasSpareCore() {
        return capacity.hasSpareCore(computing);
    }

    /** Gives up everything but the thread permit. */
    void release() {
        stopComputing();
        capacity.release(holding);
    }

    @Override
    public synchronized void close() {
        release();
        if (hasThreadPermit) {
            hasThreadPermit = false;
            capacity.releaseThreadPermit();
        }
    }
}
