package io.twopoint.web.guard.tomcat;

import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import java.io.IOException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.apache.coyote.ActionCode;
import org.apache.coyote.ContinueResponseTiming;
import org.apache.tomcat.util.net.SocketWrapperBase;
import org.jspecify.annotations.Nullable;

/** Asks Tomcat what the servlet API does not tell about a request's connection. Only the request's thread may use it. */
public final class ClientConnection {
    private static final String ATTRIBUTE = ClientConnection.class.getName();

    /** Gives each request its connection. */
    static final class Valve extends ValveBase {
        Valve() {
            super(true);
        }

        @Override
        public void invoke(Request request, Response response) throws IOException, ServletException {
            request.getCoyoteRequest()
                    .setAttribute(ATTRIBUTE, new ClientConnection(request.getCoyoteRequest(), response));
            getNext().invoke(request, response);
        }
    }

    private enum State {
        SILENT,
        HAS_BYTES,
        CLOSED
    }

    private final org.apache.coyote.Request exchange;
    private final Response response;

    private ClientConnection(org.apache.coyote.Request exchange, Response response) {
        this.exchange = exchange;
        this.response = response;
    }

    public static ClientConnection of(ServletRequest request) {
        return (ClientConnection) request.getAttribute(ATTRIBUTE);
    }

    /** Whether a read from the socket would return or fail at once. */
    public boolean isReadable() {
        return peek(GuardedProtocol.socketOf(exchange)) != State.SILENT;
    }

    public boolean isClosedByClient() {
        return isHttp2() ? GuardedHttp2.isClosed(exchange) : peek(GuardedProtocol.socketOf(exchange)) == State.CLOSED;
    }

    /** Whether the request is one stream of a connection that others share. */
    public boolean isHttp2() {
        return GuardedProtocol.socketOf(exchange) == null;
    }

    /** Sends the 100 Continue that the client may be waiting for. Tomcat does so itself only within a read. */
    public void askForBody() {
        exchange.action(ActionCode.ACK, ContinueResponseTiming.ALWAYS);
        exchange.setExpectation(false);
    }

    /** Whether the client waits for a 100 Continue before it sends its body. */
    public boolean expectsContinue() {
        return exchange.hasExpectation();
    }

    /** After a failed read Tomcat drops whatever is written, in favour of its error page. This lets a refusal through. */
    public void reopenReply() {
        response.setSuspended(false);
    }

    /** Ends the connection after the reply, where Tomcat would wait for the rest of the body. */
    public void closeAfterReply() {
        exchange.action(ActionCode.DISABLE_SWALLOW_INPUT, null);
        // Tomcat counts that action as an error, and would replace the reply by its error page.
        response.setErrorReported();
    }

    /** Ends the connection without finishing the reply. */
    public void drop() {
        exchange.action(ActionCode.CLOSE_NOW, null);
    }

    /**
     * Reads ahead into the socket's own buffer, from which Tomcat takes the bytes later. Asking the request instead
     * would overwrite the part of a body, or of a pipelined request, that is buffered but not yet read.
     */
    private static State peek(@Nullable SocketWrapperBase<?> socket) {
        try {
            return socket != null && socket.isReadyForRead() ? State.HAS_BYTES : State.SILENT;
        } catch (IOException closed) {
            return State.CLOSED;
        }
    }
}
