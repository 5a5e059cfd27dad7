package io.twopoint.web.guard.tomcat;

import java.io.IOException;
import org.apache.coyote.Processor;
import org.apache.coyote.Request;
import org.apache.coyote.http11.Http11NioProtocol;
import org.apache.coyote.http11.Http11Processor;
import org.apache.tomcat.util.net.AbstractEndpoint.Handler.SocketState;
import org.apache.tomcat.util.net.SocketWrapperBase;
import org.jspecify.annotations.Nullable;

/** Tomcat's usual HTTP/1.1, except that each request knows its socket. It is public because Tomcat makes it by name. */
public final class GuardedProtocol extends Http11NioProtocol {
    /** A request has numbered slots for notes, of which Tomcat keeps those up to 8 for itself. */
    private static final int SOCKET_NOTE = 9;

    @Override
    protected Processor createProcessor() {
        return new Http11Processor(this, getAdapter()) {
            @Override
            public SocketState service(SocketWrapperBase<?> socket) throws IOException {
                getRequest().setNote(SOCKET_NOTE, socket);
                return super.service(socket);
            }
        };
    }

    /** The result is null under HTTP/2, where requests share a socket. */
    static @Nullable SocketWrapperBase<?> socketOf(Request request) {
        return (SocketWrapperBase<?>) request.getNote(SOCKET_NOTE);
    }
}
