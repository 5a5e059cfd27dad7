package io.twopoint.web.guard.tomcat;

import java.time.Duration;
import org.apache.catalina.connector.Connector;
import org.apache.coyote.ContinueResponseTiming;
import org.apache.coyote.UpgradeProtocol;
import org.apache.coyote.http2.Http2Protocol;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;

/** Sets up Tomcat's connector for the guards, and for large replies. */
public final class ConnectorSetup implements WebServerFactoryCustomizer<TomcatServletWebServerFactory> {
    /**
     * Tomcat makes a system call for each buffer of a reply, and at its default of 8 KB those calls take most of a large
     * .npy's time. Every open connection holds one buffer, so {@code server.tomcat.max-connections} bounds their heap.
     */
    private static final int WRITE_BUFFER_BYTES = 64 << 10;

    private final int stallMillis;

    /** @param stallTime how long a client may send or take nothing */
    public ConnectorSetup(Duration stallTime) {
        this.stallMillis = Math.toIntExact(stallTime.toMillis());
    }

    @Override
    public void customize(TomcatServletWebServerFactory factory) {
        factory.setProtocol(GuardedProtocol.class.getName());
        factory.addContextValves(new ClientConnection.Valve());
        factory.addConnectorCustomizers(this::configure);
    }

    private void configure(Connector connector) {
        GuardedProtocol http = (GuardedProtocol) connector.getProtocolHandler();
        http.setProperty("socket.appWriteBufSize", String.valueOf(WRITE_BUFFER_BYTES));
        http.setConnectionTimeout(stallMillis);
        // A client that asks first is spared the upload of a body that will be refused.
        http.setContinueResponseTiming(ContinueResponseTiming.ON_REQUEST_BODY_READ.toString());
        // Tomcat makes its own pool of platform threads if it is given none. That undoes
        // spring.threads.virtual.enabled. A virtual thread is never preempted, so one solve for each core would
        // stop every other request, probes included.
        http.setExecutor(null);
        for (UpgradeProtocol upgrade : http.findUpgradeProtocols()) {
            if (upgrade instanceof Http2Protocol http2) {
                http2.setStreamReadTimeout(stallMillis);
                http2.setStreamWriteTimeout(stallMillis);
            }
        }
    }
}
