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
import org.springframework.http.HttpHeaders;

/** Reads a request's body. It enforces the size limit and the minimum rate, and reserves heap for what it hands on. */
final class Upload extends ServletInputStream {
    /** How long a request without a thread permit waits for its next bytes. */
    private static final int WAIT_WITHOUT_PERMIT_MILLIS = 100;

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
            count = body.read(into, offset, length);
        } catch (SocketTimeoutException stalled) {
            throw errors.tooSlow();
        }
        if (!rate.isMetAfter(Math.max(count, 0), System.nanoTime() - start)) {
            throw errors.tooSlow();
        }
        broken = false;
        return count;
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
                if (body.read(scrap) < 0) {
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
