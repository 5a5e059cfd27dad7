package io.twopoint.web.deployment;

import static io.twopoint.web.Requests.problem;
import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.web.Reply;
import io.twopoint.web.Service;
import io.twopoint.web.guard.Gauges;
import io.twopoint.web.guard.ScriptedJobs;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** The guards work with server.http2.enabled as they do without it. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class Http2Test {
    private static final String SOLVE = "/api/v1/solve";
    private static final String LINE = problem("`at`: [0.25]");

    private final Service service = ScriptedJobs.start(
            "server.http2.enabled=true", "bvp.admission.stall-time=1s", "bvp.limits.body=4MB", "bvp.limits.time=2m");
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
    void aClientThatOffersAnUpgradeMaySendALargeBodyBeforeAndAfterIt() throws Exception {
        HttpClient client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_2).build();
        HttpRequest large = HttpRequest.newBuilder(service.uri(SOLVE))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(" ".repeat(1 << 20) + LINE))
                .build();

        Reply before = new Reply(client.send(large, HttpResponse.BodyHandlers.ofByteArray()));
        client.send(
                HttpRequest.newBuilder(service.uri("/api/v1/examples")).build(),
                HttpResponse.BodyHandlers.discarding());
        Reply after = new Reply(client.send(large, HttpResponse.BodyHandlers.ofByteArray()));

        assertIsTheLine(before.ok());
        assertIsTheLine(after.ok());
        assertThat(after.response().version()).isEqualTo(HttpClient.Version.HTTP_2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theWorkStopsWhenItsStreamIsResetOrItsConnectionClosed(boolean wholeConnection) throws IOException {
        double before = gauges.read(Gauges.refused("client_left"));
        try (Http2Client client = new Http2Client(service, "/api/job?spin=true")) {
            client.send("{}", true);
            gauges.awaitValue(Gauges.COMPUTING, 1);

            if (wholeConnection) {
                client.disconnect();
            } else {
                client.cancel();
            }

            gauges.awaitValue(Gauges.COMPUTING, 0);
            assertThat(gauges.read(Gauges.refused("client_left"))).isGreaterThan(before);
        }
    }

    @ParameterizedTest
    @CsvSource({"content-length, 100", "accept, */*"})
    void aStalledBodyGetsA408(String header, String value) throws IOException {
        try (Http2Client client = new Http2Client(service, "/api/job", header, value)) {
            client.send("{", false);

            assertThat(client.reply().path("detail").asString()).contains("bvp.admission.min-rate");
        }
    }

    @Test
    void aStalledDownloadIsCutOff() throws IOException {
        double before = gauges.read(Gauges.refused("too_slow"));
        try (Http2Client client = new Http2Client(service, "/api/job?mb=5&replyMb=5")) {
            client.send("", true);

            gauges.awaitValue(Gauges.refused("too_slow"), before + 1);
        }
    }

    @Test
    void aClientThatAsksFirstIsToldToSendOrWhyNot() throws IOException {
        try (Http2Client client =
                new Http2Client(service, SOLVE, "content-type", "application/json", "expect", "100-continue")) {
            client.awaitHead();
            client.send(LINE, true);

            assertIsTheLine(client.reply());
        }
        try (Http2Client client =
                new Http2Client(service, "/api/job", "content-length", "9999999", "expect", "100-continue")) {
            assertThat(client.reply().path("detail").asString()).contains("limit of 4096 KB");
        }
    }

    /** The solution of u'' = 0 through (0, 0) and (1, 1) is x. */
    private static void assertIsTheLine(JsonNode solution) {
        assertThat(Math.abs(solution.at("/u/0").asDouble() - 0.25)).isLessThan(1e-12);
    }
}
