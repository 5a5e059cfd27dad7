package io.twopoint.web.guard.admission;

import io.twopoint.web.guard.tomcat.ClientConnection;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.http.HttpHeaders;

/** Reads a request's body. It enforces the size limit and the minimum rate, and reserves heap for what it hands on. */
final class Upload extends ServletInputStream {
    /** How long a request without a thread permit waits for its next bytes. */
    private static final int WAIT_WITHOUT_PERMIT_MILLIS = 100;

    /** The pauses of a wait under HTTP/2 double between these. Short ones keep an upload fast, and long ones spare the core. */
    private static final long MIN_PAUSE_NANOS = TimeUnit.MICROSECONDS.toNanos(20);

    private static final long MAX_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    private static final int DISCARD_BUFFER = 16 << 10;

    private final ServletInputStream body;
    private final long declaredLength;
    private final long limit;
    private final ClientConnection connection;
    private final Ticket ticket;
    private final AdmissionErrors errors;
    private final AdmissionSettings settings;
    private final MinimumRate rate;
    private final BodyCost cost = new BodyCost();

    private long received;
    private boolean started;
    private boolean broken;

    Upload(HttpServletRequest request, long limit, Ticket ticket, AdmissionErrors errors, AdmissionSettings settings)
            throws IOException {
        this.body = request.getInputStream();
        this.declaredLength = request.getContentLengthLong();
        this.limit = limit;
        this.connection = ClientConnection.of(request);
        this.ticket = ticket;
        this.errors = errors;
        this.settings = settings;
        this.rate = new MinimumRate(settings);
    }

    static boolean isAnnounced(HttpServletRequest request) {
        return request.getContentLengthLong() > 0 || request.getHeader(HttpHeaders.TRANSFER_ENCODING) != null;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (!started) {
            if (declaredLength > limit) {
                throw errors.bodyOverLimit(limit);
            }
            ticket.holdForBody(BodyCost.ofLength(declaredLength));
            started = true;
        }
        int count = receive(into, offset, length);
        if (count > 0) {
            received += count;
            if (received > limit) {
                throw errors.bodyOverLimit(limit);
            }
            cost.add(into, offset, count);
            ticket.holdForBody(BodyCost.ofLength(Math.max(declaredLength, received)) + cost.extra());
        }
        return count;
    }

    private int receive(byte[] into, int offset, int length) throws IOException {
        if (body.isFinished()) {
            return -1;
        }
        broken = true; // It stays so unless this read succeeds.
        if (!mayRead()) {
            throw errors.busy();
        }
        long start = System.nanoTime();
        int count;
        try {
            count = readOrTimeOut(into, offset, length);
        } catch (IOException failure) {
            connection.reopenReply();
            if (NestedExceptionUtils.getMostSpecificCause(failure) instanceof SocketTimeoutException) {
                throw errors.tooSlow();
            }
            throw failure;
        }
        if (!rate.isMetAfter(Math.max(count, 0), System.nanoTime() - start)) {
            throw errors.tooSlow();
        }
        broken = false;
        return count;
    }

    /** Under HTTP/2 a read that times out resets the stream, and no 408 could follow. So the waiting is done here. */
    private int readOrTimeOut(byte[] into, int offset, int length) throws IOException {
        if (connection.isHttp2()) {
            connection.askForBody();
            long start = System.nanoTime();
            long pause = MIN_PAUSE_NANOS;
            while (body.available() == 0 && !body.isFinished() && !connection.isClosedByClient()) {
                if (System.nanoTime() - start >= settings.stallTime().toNanos()) {
                    throw new SocketTimeoutException();
                }
                LockSupport.parkNanos(pause);
                pause = Math.min(2 * pause, MAX_PAUSE_NANOS);
            }
        }
        return body.read(into, offset, length);
    }

    /** A read can block for the whole stall time, so a request with no thread permit reads only bytes that have arrived. */
    private boolean mayRead() throws IOException {
        for (int waited = 0; waited < WAIT_WITHOUT_PERMIT_MILLIS; waited++) {
            if (ticket.tryThreadPermit() || body.available() > 0 || connection.isReadable()) {
                return true;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
        return false;
    }

    /**
     * Sends the reply, then drops what the route left unread, for the stall time at most. Closing at once would reset
     * the connection, and a client that is still sending would never see why it was refused.
     */
    void discardRest(HttpServletResponse response) {
        if (body.isFinished()) {
            return;
        }
        boolean sending = !broken && (started || !connection.expectsContinue());
        if (!sending || !drained(response)) {
            connection.closeAfterReply();
        }
    }

    private boolean drained(HttpServletResponse response) {
        long start = System.nanoTime();
        byte[] scrap = new byte[DISCARD_BUFFER];
        try {
            response.flushBuffer();
            while (!body.isFinished()
                    && System.nanoTime() - start < settings.stallTime().toNanos()
                    && mayRead()) {
                if (readOrTimeOut(scrap, 0, scrap.length) < 0) {
                    return true;
                }
            }
            return body.isFinished();
        } catch (IOException gone) {
            return false;
        }
    }

    @Override
    public boolean isFinished() {
        return body.isFinished();
    }

    @Override
    public boolean isReady() {
        return body.isReady();
    }

    @Override
    public void setReadListener(ReadListener listener) {
        throw new IllegalStateException("Bodies are read on the request's own thread");
    }
}
