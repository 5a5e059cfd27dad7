package io.twopoint.web.guard.tomcat;

import java.io.IOException;
import org.apache.coyote.Processor;
import org.apache.coyote.Request;
import org.apache.coyote.UpgradeProtocol;
import org.apache.coyote.http11.Http11NioProtocol;
import org.apache.coyote.http11.Http11Processor;
import org.apache.coyote.http2.Http2Protocol;
import org.apache.tomcat.util.net.AbstractEndpoint.Handler.SocketState;
import org.apache.tomcat.util.net.SocketWrapperBase;
import org.jspecify.annotations.Nullable;

/**
 * Tomcat's usual HTTP/1.1, except that each request knows its socket, and that HTTP/2 is {@link GuardedHttp2}. It is
 * public because Tomcat makes it by name.
 */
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

    /** Spring Boot calls this with a new, unconfigured protocol if {@code server.http2.enabled} is set. */
    @Override
    public void addUpgradeProtocol(UpgradeProtocol upgrade) {
        super.addUpgradeProtocol(upgrade instanceof Http2Protocol ? new GuardedHttp2() : upgrade);
    }

    /** The result is null under HTTP/2, where requests share a socket. */
    static @Nullable SocketWrapperBase<?> socketOf(Request request) {
        return (SocketWrapperBase<?>) request.getNote(SOCKET_NOTE);
    }
}
