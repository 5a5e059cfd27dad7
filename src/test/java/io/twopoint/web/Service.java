package io.twopoint.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.twopoint.TwopointApplication;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** The real application on a free port, and a client for it. {@link RunningService} shares one among all tests. */
public final class Service implements AutoCloseable {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final ConfigurableApplicationContext context;
    private final int port;

    private Service(ConfigurableApplicationContext context) {
        this.context = context;
        this.port = context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
    }

    /** Starts a service of the caller's own, with settings such as {@code bvp.limits.body=1KB}. Close it after use. */
    public static Service start(String... settings) {
        return start(new SpringApplication(TwopointApplication.class), settings);
    }

    /** The same with the warm-up, which the other tests do without. */
    public static Service startAsInProduction(String... settings) {
        return start(TwopointApplication.application(), settings);
    }

    private static Service start(SpringApplication application, String... settings) {
        String[] arguments = Stream.concat(Stream.of("server.port=0", "logging.level.root=WARN"), Stream.of(settings))
                .map(setting -> "--" + setting)
                .toArray(String[]::new);
        return new Service(application.run(arguments));
    }

    public int port() {
        return port;
    }

    public URI uri(String path) {
        return URI.create("http://127.0.0.1:" + port + path);
    }

    public <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    /** Headers are names and values in turn. */
    public Reply get(String path, String... headers) {
        return send("GET", path, new byte[0], headers);
    }

    public Reply post(String path, String json) {
        return send("POST", path, json.getBytes(UTF_8), "Content-Type", "application/json");
    }

    /** Headers are names and values in turn. */
    public Reply send(String method, String path, byte[] body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(uri(path))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                .timeout(Duration.ofMinutes(2));
        return send((headers.length == 0 ? request : request.headers(headers)).build());
    }

    public Reply send(HttpRequest request) {
        try {
            return new Reply(CLIENT.send(request, HttpResponse.BodyHandlers.ofByteArray()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** One series of the Prometheus route, if it is there yet. */
    public OptionalDouble metric(String series) {
        return get("/actuator/prometheus")
                .text()
                .lines()
                .filter(line -> line.startsWith(series + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
                .findFirst();
    }

    @Override
    public void close() {
        context.close();
    }
}
