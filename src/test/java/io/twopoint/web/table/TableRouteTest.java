package io.twopoint.web.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.web.Reply;
import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import io.twopoint.web.guard.RawClient;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(RunningService.class)
class TableRouteTest {
    private static final byte[] FILE = "x;R&D 5%;λ\n0;7;1,5\n1;8;2,5e+1\n".getBytes(UTF_8);

    @ParameterizedTest
    @ValueSource(
            strings = {"text/csv", "application/x-www-form-urlencoded", "application/json", "application/vnd.ms-excel"})
    void readsTheBytesUnderAnyContentType(String type, Service service) {
        Reply reply = service.send("POST", "/api/v1/tables?values=%CE%BB", FILE, "Content-Type", type);
        assertThat(reply.ok().toString()).isEqualTo("{\"x\":[0.0,1.0],\"values\":[1.5,25.0]}");
        assertThat(reply.header("Bvp-Columns")).isEqualTo("x=1, values=3");
    }

    @Test
    void namesTheColumnsInAHeader(Service service) {
        byte[] file = "depth (m);\"λ, dry\"\n0;1\n1;2\n".getBytes(UTF_8);
        assertThat(service.send("POST", "/api/v1/tables", file).header("Bvp-Column-Names"))
                .isEqualTo("depth%20%28m%29,%CE%BB%2C%20dry");
    }

    @ParameterizedTest
    @ValueSource(strings = {"values=5%", "values=%zz", "%=1", "values=%FF"})
    void blamesTheQueryForABadEscape(String query, Service service) throws IOException {
        try (RawClient client =
                RawClient.post(service, "/api/v1/tables?" + query, "Content-Length: 7", "Connection: close")) {
            client.send("0,1\n1,2");
            assertThat(client.status()).isEqualTo(400);
            assertThat(client.rest()).contains("The query", query, "%25");
        }
    }

    @Test
    void listsTheColumnsWhenANameIsWrong(Service service) {
        Reply reply = service.send("POST", "/api/v1/tables?values=k", FILE);
        assertThat(reply.refused(400, "INVALID_REQUEST").path("detail").asString())
                .contains("column 3 (\"λ\")");
    }

    @Test
    void saysHowToSendAFileThatCameAsAForm(Service service) {
        byte[] form = "--b\r\nContent-Disposition: form-data; name=\"f\"\r\n\r\n0,1\n1,2\r\n--b--\r\n".getBytes(UTF_8);
        Reply reply = service.send("POST", "/api/v1/tables", form, "Content-Type", "multipart/form-data; boundary=b");
        assertThat(reply.refused(400, "INVALID_REQUEST").path("detail").asString())
                .contains("--data-binary");
    }
}
