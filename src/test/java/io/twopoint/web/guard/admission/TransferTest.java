package io.twopoint.web.guard.admission;

import static io.twopoint.web.guard.Gauges.HELD;
import static io.twopoint.web.guard.ScriptedJobs.MB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.twopoint.web.Reply;
import io.twopoint.web.Service;
import io.twopoint.web.guard.Gauges;
import io.twopoint.web.guard.RawClient;
import io.twopoint.web.guard.ScriptedJobs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The limits on a body's size, on a client's pace and on a job's time. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class TransferTest {
    private static final int LIMIT = 64 << 10;
    private static final String TOO_SLOW = Gauges.refused("too_slow");

    private final Service service = ScriptedJobs.start(
            "bvp.limits.body=64KB",
            "bvp.limits.time=300ms",
            "bvp.admission.memory=120MB",
            "bvp.admission.stall-time=1s",
            "bvp.admission.min-rate=20MB");
    private final Gauges gauges = new Gauges(service);

    @AfterEach
    void everythingIsGivenBack() {
        gauges.awaitIdle();
    }

    @AfterAll
    void stop() {
        service.close();
    }

    @Test
    void aRefusalThatLeavesTheBodyUnreadKeepsTheConnection() throws IOException {
        try (RawClient client = new RawClient(service)) {
            for (int k = 0; k < 3; k++) {
                client.send(RawClient.head("/api/v1/solve", "Content-Type: text/plain", "Content-Length: 2") + "{}");
                assertThat(client.status()).isEqualTo(415);
            }
        }
    }

    private Reply upload(int length, boolean chunked) {
        byte[] body = new byte[length];
        return service.send(HttpRequest.newBuilder(service.uri("/api/job"))
                .POST(
                        chunked
                                ? BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body))
                                : BodyPublishers.ofByteArray(body))
                .build());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theBodyLimitIsExact(boolean chunked) {
        assertThat(upload(LIMIT, chunked).header("Read")).isEqualTo(Integer.toString(LIMIT));
        assertThat(upload(LIMIT + 1, chunked).refused(413, "TOO_LARGE").toString())
                .contains("64 KB", "bvp.limits.body");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aClientThatIsStillSendingSeesItsRefusal(boolean chunked) {
        upload(8 << 20, chunked).refused(413, "TOO_LARGE");
    }

    @Test
    void aClientThatAsksFirstIsSparedTheUpload() throws IOException {
        try (RawClient over =
                RawClient.post(service, "/api/job", "Content-Length: 99999999999", "Expect: 100-continue")) {
            assertThat(over.status()).isEqualTo(413);
        }
        try (RawClient within = RawClient.post(service, "/api/job", "Content-Length: 2", "Expect: 100-continue")) {
            assertThat(within.status()).isEqualTo(100);
            within.send("{}");
            assertThat(within.status()).isEqualTo(200);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "/api/v1/tables, multipart/form-data, 2000, 400, --data-binary",
        "/api/v1/solve, text/plain, 2000, 415, as \\\"text/plain",
        "/api/v1/solve, application/json, 99999, 413, limit of 64 KB",
        "/api/v1/none, application/json, 2000, 404, /api/v1/none"
    })
    void aClientThatAsksFirstIsToldTheRealCause(String path, String type, int length, int status, String words)
            throws IOException {
        try (RawClient client = RawClient.post(
                service, path, "Content-Type: " + type, "Content-Length: " + length, "Expect: 100-continue")) {
            assertThat(client.status()).isEqualTo(status);
            assertThat(client.rest()).contains(words);
        }
    }

    @Test
    void aStalledUploadIsCutOff() throws IOException {
        try (RawClient client = RawClient.post(service, "/api/job", "Content-Length: 1000")) {
            client.send("{");

            assertThat(client.status()).isEqualTo(408);
            assertThat(client.rest()).contains("REQUEST_TIMEOUT", "bvp.admission.min-rate");
        }
    }

    @Test
    void aDamagedChunkIsBlamedOnTheBody() throws IOException {
        try (RawClient client = RawClient.post(service, "/api/job", "Transfer-Encoding: chunked")) {
            client.send("1\r\n{\r\nnot a length\r\n");

            assertThat(client.status()).isEqualTo(400);
            assertThat(client.rest()).contains("The body broke off");
        }
    }

    @Test
    void aTricklingUploadIsCutOff() throws IOException {
        double before = gauges.read(TOO_SLOW);
        try (RawClient client = RawClient.post(service, "/api/job", "Content-Length: 1000")) {
            assertThatIOException().isThrownBy(() -> {
                for (int sent = 0; sent < 100; sent++) {
                    client.send(" ");
                    Thread.sleep(100);
                }
            });
        }
        assertThat(gauges.read(TOO_SLOW)).isEqualTo(before + 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 500_000})
    void aStalledOrTricklingDownloadIsCutOffAndCannotPassForWhole(int bytesEachTenthOfASecond) throws Exception {
        double before = gauges.read(TOO_SLOW);
        try (RawClient client = RawClient.post(service, "/api/job?mb=100&replyMb=100")) {
            assertThat(client.status()).isEqualTo(200);
            for (int tenths = 0; tenths < 100 && gauges.read(HELD) > 0; tenths++) {
                client.input().readNBytes(bytesEachTenthOfASecond);
                Thread.sleep(100);
            }

            assertThat(gauges.read(TOO_SLOW)).isEqualTo(before + 1);
            String rest = client.rest();
            assertThat((long) rest.length()).isLessThan(50 * MB);
            assertThat(rest.endsWith("0\r\n\r\n")).as("the last chunk was sent").isFalse();
        }
    }

    @Test
    void theTimeLimitStopsAJobAndNamesItsSetting() {
        assertThat(service.post("/api/job?spin=true", "")
                        .refused(422, "TIME_LIMIT")
                        .toString())
                .contains("0.3 s", "bvp.limits.time");
    }
}
