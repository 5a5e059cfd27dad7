package io.twopoint.web.guard;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.concurrent.Semaphore;

/**
 * Waits a moment for a connection's next request, on the thread that answered the last. A caller who solves in a loop is
 * so spared the way through Tomcat's poller to another thread. One thread at a time does this, so a crowd loses none.
 */
final class Linger implements Closeable {
    private static final long MILLISECONDS = 1;

    private final Semaphore turn = new Semaphore(1);
    private final Selector selector;

    Linger() {
        try {
            selector = Selector.open();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** False if nothing came, and the poller has to take over. */
    boolean awaitBytes(SocketChannel channel) {
        if (!turn.tryAcquire()) {
            return false;
        }
        try {
            SelectionKey key = channel.register(selector, SelectionKey.OP_READ);
            try {
                return selector.select(ready -> {}, MILLISECONDS) > 0;
            } finally {
                key.cancel();
                selector.selectNow(); // a channel does not close while a selector still holds it
            }
        } catch (IOException | ClosedSelectorException closed) {
            return false;
        } finally {
            turn.release();
        }
    }

    @Override
    public void close() throws IOException {
        selector.close();
    }
}
