package io.twopoint.web.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import io.twopoint.web.guard.RawClient;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The errors that nginx makes itself have the service's form, and a page on another origin can read them. */
@ExtendWith(RunningService.class)
class NginxTest {
    private static final String ANY_ORIGIN = "Access-Control-Allow-Origin: *\r\n";

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET /%zz HTTP/1.1                 | A: b                      | 400 | INVALID_REQUEST
            GET /LONG HTTP/1.1                | A: b                      | 400 | INVALID_REQUEST
            GET / HTTP/1.1                    | Cookie: LONG              | 400 | INVALID_REQUEST
            GET / HTTP/3.0                    | A: b                      | 400 | INVALID_REQUEST
            POST /api/v1/solve HTTP/1.1       | Content-Length: many      | 400 | INVALID_REQUEST
            POST /api/v1/solve HTTP/1.1       | Transfer-Encoding: gzip   | 400 | INVALID_REQUEST
            POST /api/v1/solve HTTP/1.1       | Content-Length: 200000000 | 413 | TOO_LARGE
            TRACE / HTTP/1.1                  | A: b                      | 405 | METHOD_NOT_ALLOWED
            GET /actuator/prometheus HTTP/1.1 | A: b                      | 404 | NOT_FOUND
            GET /.errors/method HTTP/1.1      | A: b                      | 404 | NOT_FOUND
            """)
    void aRequestThatNginxRefuses(String line, String header, int status, String code, Service service)
            throws IOException {
        try (Nginx nginx = new Nginx(folder, service.port(), "")) {
            assertIsRefusal(exchange(nginx, line, header), status, code);
        }
    }

    @Test
    void withNoReplicaAPageGetsThroughItsPreflightAndReadsThe503() throws IOException {
        // A socket that is bound but does not listen refuses connections, and keeps its port from other programs.
        try (Socket down = new Socket()) {
            down.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            try (Nginx nginx = new Nginx(folder, down.getLocalPort(), "")) {
                assertThat(exchange(nginx, "OPTIONS /api/v1/solve HTTP/1.1", "Access-Control-Request-Method: POST"))
                        .startsWith("HTTP/1.1 204")
                        .contains(ANY_ORIGIN, "Allow-Headers: Authorization, Content-Type", "Max-Age: 0");

                String reply = exchange(nginx, "POST /api/v1/solve HTTP/1.1", "Content-Length: 0");
                assertIsRefusal(reply, 503, "BUSY");
                assertThat(reply).contains("Retry-After: 5", "Expose-Headers: Retry-After");
            }
        }
    }

    @Test
    void theServicesOwnRepliesAreNotOpenedToOtherOrigins(Service service) throws IOException {
        try (Nginx nginx = new Nginx(folder, service.port(), "")) {
            assertThat(exchange(nginx, "GET /api/v1/examples HTTP/1.1", "A: b"))
                    .startsWith("HTTP/1.1 200")
                    .doesNotContain("Allow-Origin");
            assertThat(exchange(nginx, "OPTIONS /api/v1/solve HTTP/1.1", "Access-Control-Request-Method: POST"))
                    .startsWith("HTTP/1.1 403")
                    .doesNotContain("Allow-Origin");
        }
    }

    private static void assertIsRefusal(String reply, int status, String code) {
        assertThat(reply)
                .startsWith("HTTP/1.1 " + status)
                .contains("Content-Type: application/problem+json", ANY_ORIGIN);
        JsonNode body = JsonMapper.shared().readTree(reply.substring(reply.indexOf("\r\n\r\n")));
        assertThat(body.path("status").asInt()).isEqualTo(status);
        assertThat(body.path("code").asString()).isEqualTo(code);
    }

    private static String exchange(Nginx nginx, String line, String header) throws IOException {
        String request = String.join(
                "\r\n",
                line,
                "Host: localhost",
                "Origin: https://app.example.com",
                "Connection: close",
                header,
                "\r\n");
        try (RawClient client = new RawClient(nginx.port())) {
            client.send(request.replace("LONG", "a".repeat(9000)));
            return client.rest();
        }
    }
}
