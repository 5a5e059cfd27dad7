package io.twopoint.web.format;

import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.stereotype.Component;

/**
 * Tomcat makes a system call for each buffer of a reply, and at its default of 8 KB those calls take most of a large
 * .npy's time. Every open connection holds one buffer, so {@code server.tomcat.max-connections} bounds their heap.
 */
@Component
final class WriteBuffer implements WebServerFactoryCustomizer<TomcatServletWebServerFactory> {
    private static final int BYTES = 64 << 10;

    @Override
    public void customize(TomcatServletWebServerFactory factory) {
        factory.addConnectorCustomizers(
                connector -> connector.setProperty("socket.appWriteBufSize", String.valueOf(BYTES)));
    }
}
