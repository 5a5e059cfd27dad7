package io.twopoint.web.guard.admission;

import io.twopoint.web.guard.RefusalCounter.Reason;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import java.io.IOException;
import java.net.SocketTimeoutException;

/** Writes a reply's body. It releases the job slot, and gives up on a client that takes the reply too slowly. */
final class Download extends ServletOutputStream {
    /** The client's rate is judged after each piece of this size. */
    private static final int PIECE = 256 << 10;

    private final ServletOutputStream body;
    private final Ticket ticket;
    private final AdmissionErrors errors;
    private final MinimumRate rate;
    private boolean abandoned;

    Download(ServletOutputStream body, Ticket ticket, AdmissionErrors errors, MinimumRate rate) {
        this.body = body;
        this.ticket = ticket;
        this.errors = errors;
        this.rate = rate;
    }

    /** Whether the reply was cut short, so that the connection must be dropped. */
    boolean isAbandoned() {
        return abandoned;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        ticket.stopComputing();
        for (int done = 0; done < length && !abandoned; done += PIECE) {
            writePiece(bytes, offset + done, Math.min(PIECE, length - done));
        }
        if (abandoned) {
            throw new IOException("The client stopped taking the reply");
        }
    }

    private void writePiece(byte[] bytes, int offset, int length) {
        long start = System.nanoTime();
        try {
            body.write(bytes, offset, length);
            if (!rate.isMetAfter(length, System.nanoTime() - start)) {
                abandon(Reason.TOO_SLOW);
            }
        } catch (IOException failure) {
            // Under HTTP/2 a timeout has no exception of its own, and shows only in the time that has passed.
            boolean stalled = failure.getCause() instanceof SocketTimeoutException
                    || !rate.isMetAfter(0, System.nanoTime() - start);
            abandon(stalled ? Reason.TOO_SLOW : Reason.CLIENT_LEFT);
        }
    }

    private void abandon(Reason reason) {
        abandoned = true;
        errors.count(reason);
    }

    @Override
    public void flush() throws IOException {
        if (!abandoned) {
            body.flush();
        }
    }

    @Override
    public void close() throws IOException {
        if (!abandoned) { // Closing writes the last chunk, which would pass half a reply off as a whole one.
            body.close();
        }
    }

    @Override
    public boolean isReady() {
        return body.isReady();
    }

    @Override
    public void setWriteListener(WriteListener listener) {
        throw new IllegalStateException("Replies are written on the request's own thread");
    }
}
