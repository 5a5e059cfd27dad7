package io.twopoint.web.error;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(RunningService.class)
class ErrorFormTest {
    @ParameterizedTest
    @ValueSource(strings = {"/api/v1/nothing", "/nothing.html", "/error"})
    void aWrongRouteIsNotFoundWhateverIsAccepted(String path, Service service) {
        service.get(path, "Accept", "text/html").refused(404, "NOT_FOUND");
    }

    @Test
    void anAddressThatTomcatRejectsGetsTheSameForm(Service service) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), service.port())) {
            socket.getOutputStream().write("GET /api/v1/{solve} HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.1 400")
                    .contains("Content-Type: application/problem+json", "\"code\":\"INVALID_REQUEST\"");
        }
    }
}
