package io.twopoint.web.guard;

import java.io.IOException;
import org.apache.coyote.Processor;
import org.apache.coyote.Request;
import org.apache.coyote.http11.Http11NioProtocol;
import org.apache.coyote.http11.Http11Processor;
import org.apache.tomcat.util.net.AbstractEndpoint.Handler.SocketState;
import org.apache.tomcat.util.net.SocketWrapperBase;
import org.jspecify.annotations.Nullable;

/**
 * Tomcat's usual HTTP/1.1, except that each request knows its socket, and its thread may {@link Linger}. Public because
 * Tomcat makes it by name.
 */
public final class WatchedProtocol extends Http11NioProtocol {
    /** Of a request's notes, Tomcat keeps those up to 8 for itself. */
    private static final int SOCKET_NOTE = 9;

    private final Linger linger = new Linger(Linger.WINDOW_NANOS);

    @Override
    protected Processor createProcessor() {
        return new Http11Processor(this, getAdapter()) {
            @Override
            public SocketState service(SocketWrapperBase<?> socket) throws IOException {
                getRequest().setNote(SOCKET_NOTE, socket);
                SocketState state = super.service(socket);
                while (state == SocketState.OPEN && linger.await(() -> Connection.isReadable(socket))) {
                    state = super.service(socket);
                }
                return state;
            }
        };
    }

    /** None under HTTP/2, where requests share a socket. */
    static @Nullable SocketWrapperBase<?> socketOf(Request request) {
        return (SocketWrapperBase<?>) request.getNote(SOCKET_NOTE);
    }
}
