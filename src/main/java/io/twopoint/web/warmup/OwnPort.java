package io.twopoint.web.warmup;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.web.util.UriComponentsBuilder;

/** A client for this service's own /solve, at the address and with a key that its settings give. */
record OwnPort(URI route, List<String> keys) {
    static OwnPort of(Environment settings) throws IOException {
        InetAddress bound = InetAddress.getByName(settings.getProperty("server.address"));
        String host = (bound.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : bound).getHostAddress();
        URI route = UriComponentsBuilder.newInstance()
                .scheme("http")
                .host(host.contains(":") ? "[" + host + "]" : host)
                .port(settings.getRequiredProperty("local.server.port"))
                .path(settings.getProperty("server.servlet.context-path", ""))
                .path(settings.getProperty("spring.mvc.servlet.path", ""))
                .path("/api/v1/solve")
                .build()
                .toUri();
        return new OwnPort(
                route,
                Binder.get(settings)
                        .bind("bvp.api-keys", Bindable.listOf(String.class))
                        .orElseGet(List::of));
    }

    /** Throws unless the reply is a 200 that comes in time. */
    void post(byte[] body, Duration patience) throws IOException {
        HttpURLConnection connection = (HttpURLConnection) route.toURL().openConnection(Proxy.NO_PROXY);
        connection.setConnectTimeout((int) patience.toMillis());
        connection.setReadTimeout((int) patience.toMillis());
        connection.setDoOutput(true);
        connection.setRequestProperty(HttpHeaders.CONTENT_TYPE, MediaType.APPLICATION_JSON_VALUE);
        connection.setRequestProperty(HttpHeaders.ACCEPT, MediaType.ALL_VALUE);
        connection.setRequestProperty(WarmUpRequests.HEADER, WarmUpRequests.MARK);
        if (!keys.isEmpty()) {
            connection.setRequestProperty(
                    HttpHeaders.AUTHORIZATION, "Bearer " + keys.get(0).strip());
        }
        try (OutputStream out = connection.getOutputStream()) {
            out.write(body);
        }
        try (InputStream reply = connection.getInputStream()) {
            reply.transferTo(OutputStream.nullOutputStream());
        }
    }
}
