package io.twopoint.web.guard.admission;

import static io.twopoint.web.guard.Gauges.COMPUTING;
import static io.twopoint.web.guard.Gauges.HELD;
import static io.twopoint.web.guard.Gauges.WAITING;
import static io.twopoint.web.guard.ScriptedJobs.MB;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.web.Reply;
import io.twopoint.web.Service;
import io.twopoint.web.guard.Gauges;
import io.twopoint.web.guard.RawClient;
import io.twopoint.web.guard.ScriptedJobs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Of 120 MB, large jobs get 110. One of them computes at a time. Of 8 threads, 6 may be kept for long. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class AdmissionTest {
    private final Service service = ScriptedJobs.start(
            "bvp.admission.memory=120MB",
            "bvp.admission.jobs=1",
            "bvp.admission.queue-time=3s",
            "bvp.admission.stall-time=5m",
            "bvp.limits.time=5m",
            "server.tomcat.threads.max=8",
            "server.tomcat.threads.min-spare=8");
    private final ScriptedJobs jobs = service.bean(ScriptedJobs.class);
    private final Gauges gauges = new Gauges(service);
    private final List<RawClient> clients = new ArrayList<>();

    @AfterEach
    void everythingIsGivenBack() throws IOException {
        for (RawClient client : clients) {
            client.close();
        }
        clients.clear();
        gauges.awaitIdle();
    }

    @AfterAll
    void stop() {
        service.close();
    }

    private RawClient begin(String query, String... headers) throws IOException {
        RawClient client = RawClient.post(service, "/api/job?" + query, headers);
        clients.add(client);
        return client;
    }

    private RawClient holding(String query) throws IOException {
        RawClient client = begin("hold=true&" + query);
        gauges.awaitValue(COMPUTING, 1);
        return client;
    }

    private Reply job(String query) {
        return service.post("/api/job?" + query, "");
    }

    @Test
    void aJobThatDoesNotFitNowIsToldWhenToRetryWhileSmallOnesPass() throws IOException {
        RawClient first = holding("mb=110&nodes=1000000");
        double before = gauges.read(Gauges.refused("busy"));

        Reply second = job("mb=5");
        second.refused(503, "BUSY");
        assertThat(second.header("Retry-After")).isEqualTo("2");
        assertThat(gauges.read(Gauges.refused("busy"))).isEqualTo(before + 1);
        assertThat(job("mb=1&nodes=100").status()).isEqualTo(200);

        jobs.finishOne();
        assertThat(first.status()).isEqualTo(200);
    }

    @Test
    void aJobWaitsForItsTurnOnTheCores() throws IOException {
        holding("nodes=1000000");
        RawClient second = begin("nodes=1000000");
        gauges.awaitValue(WAITING, 1);

        jobs.finishOne();
        assertThat(second.status()).isEqualTo(200);
    }

    @Test
    void growthIsHeldToTheSameLimits() throws IOException {
        holding("mb=1&growMb=80");
        gauges.awaitValue(HELD, 80.0 * MB);

        assertThat(job("mb=1&growMb=30").status()).isEqualTo(200);
        job("mb=1&growMb=31").refused(503, "BUSY");
        job("mb=1&growMb=111").refused(400, "INVALID_REQUEST");
        jobs.finishOne();
    }

    /** Nine tenths of 110 MB hold 1 MB and 1,027,604 nodes of 100 bytes; half as much holds 508,559. */
    @ParameterizedTest
    @CsvSource({"2000000, 1, 1020000", "1000000, 2, 508000"})
    void aJobThatCanNeverFitIsToldTheLargestNThatDoes(int n, int growth, int largest) {
        String route = "/api/mesh?growth=" + growth + "&n=";

        JsonNode fault =
                service.post(route + n, "").refused(400, "INVALID_REQUEST").at("/errors/0");

        assertThat(fault.path("pointer").asString()).isEqualTo("/n");
        assertThat(fault.path("detail").asString()).contains("The largest n that fits is about " + largest + ".");
        assertThat(service.post(route + largest, "").status()).isEqualTo(200);
    }

    @Test
    void aHeapThatRunsOutAllTheSameIsNoInternalError() {
        Reply reply = service.post("/api/overflow", "");

        reply.refused(503, "BUSY");
        assertThat(reply.header("Retry-After")).isEqualTo("2");
    }

    @Test
    void aBodyIsPaidForBeforeItIsRead() throws IOException {
        begin("", "Content-Length: " + 30 * MB);
        gauges.awaitValue(HELD, 90.0 * MB);

        job("mb=21").refused(503, "BUSY");
    }

    @Test
    void aBodyThatWouldSwellPastTheHeapIsRefused() {
        int length = 6 << 20;

        assertThat(service.post("/api/job", "1".repeat(length)).status()).isEqualTo(200);
        assertThat(service.post("/api/job", "[],".repeat(length / 3))
                        .refused(413, "TOO_LARGE")
                        .path("detail")
                        .asString())
                .contains("110 MB", "-Xmx");
    }

    @Test
    void aReplyBeingFetchedKeepsItsMemoryButNotItsTurn() throws IOException {
        assertThat(begin("mb=100&nodes=1000000&replyMb=100").status()).isEqualTo(200);

        assertThat(job("mb=10&nodes=1000000").status()).isEqualTo(200);
        gauges.awaitValue(HELD, 100.0 * MB);
    }

    @Test
    void aSmallJobThatRunsLongHasToQueueAfterAll() throws IOException {
        holding("nodes=1000000");

        job("spin=true").refused(503, "BUSY");
        jobs.finishOne();
    }

    @Test
    void aComputationStopsWhenItsClientLeaves() throws IOException {
        RawClient client = begin("mb=50&spin=true", "Content-Length: 2");
        client.send("{}");
        gauges.awaitValue(COMPUTING, 1);
        double before = gauges.read(Gauges.refused("client_left"));

        client.close();

        gauges.awaitIdle();
        assertThat(gauges.read(Gauges.refused("client_left"))).isGreaterThan(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "{}"})
    void pipelinedRequestsAreNeitherTakenForADepartureNorDamaged(String body) throws Exception {
        holding("nodes=1000000");
        RawClient client = begin("nodes=1000000", "Content-Length: " + body.length());
        client.send(body + RawClient.head("/api/job"));
        gauges.awaitValue(WAITING, 1);
        client.send(RawClient.head("/api/job"));

        letAWaitingJobLookAtItsConnection();
        jobs.finishOne();

        assertThat(List.of(client.status(), client.status(), client.status())).containsOnly(200);
    }

    @Test
    void aBodyThatHasToWaitHalfReadArrivesIntact() throws Exception {
        holding("mb=100");
        String body = IntStream.range(0, 300_000).mapToObj(Integer::toString).collect(joining(","));
        CompletableFuture<Reply> reply = CompletableFuture.supplyAsync(() -> service.post("/api/job", body));
        gauges.awaitValue(WAITING, 1);

        letAWaitingJobLookAtItsConnection();
        jobs.finishOne();

        CRC32 sent = new CRC32();
        sent.update(body.getBytes(UTF_8));
        assertThat(reply.get().header("Checksum")).isEqualTo(Long.toString(sent.getValue()));
    }

    private static void letAWaitingJobLookAtItsConnection() throws InterruptedException {
        TimeUnit.NANOSECONDS.sleep(2 * Ticket.POLL_NANOS);
    }

    @Test
    void stalledClientsCannotTakeEveryThread() throws IOException {
        for (int i = 0; i < 20; i++) {
            begin("", "Content-Length: 100");
            clients.add(RawClient.post(service, "/actuator/health", "Content-Length: 100"));
        }

        assertThat(service.get("/actuator/health/liveness").status()).isEqualTo(200);
        assertThat(service.post("/api/job?nodes=100", "{}").status()).isEqualTo(200);
        job("nodes=1000000").refused(503, "BUSY");
    }

    @Test
    void aSecondCoreIsOfferedOnlyWhileItIsFree() {
        int cores = Runtime.getRuntime().availableProcessors();
        Capacity capacity = service.bean(Capacity.class);
        assertThat(job("").header("Spare-Core")).isEqualTo(Boolean.toString(cores > 1));

        for (int other = 1; other < cores; other++) {
            capacity.startComputing();
        }
        String offered = job("").header("Spare-Core");
        for (int other = 1; other < cores; other++) {
            capacity.stopComputing();
        }

        assertThat(offered).isEqualTo("false");
    }
}
