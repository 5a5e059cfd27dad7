package io.twopoint.web.warmup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(RunningService.class)
class WarmUpTest {
    private static final String LOGGED = "logging.level.io.twopoint.web.warmup=INFO";

    private final PrintStream console = System.out;
    private final ByteArrayOutputStream log = new ByteArrayOutputStream();

    @BeforeEach
    void captureTheLog() {
        System.setOut(new PrintStream(log, true, UTF_8));
    }

    @AfterEach
    void restoreTheConsole() {
        System.setOut(console);
    }

    @Test
    void everyRequestOfTheWarmUpSolves(Service service) throws IOException {
        assertThat(WarmUpRequests.bodies())
                .isNotEmpty()
                .allSatisfy(body ->
                        service.post("/api/v1/solve", new String(body, UTF_8)).ok());
    }

    @Test
    void itPassesKeysAndAContextPathAndLeavesNoTraceInTheMetrics() {
        try (Service service =
                Service.startAsInProduction(LOGGED, "bvp.api-keys=a-key", "server.servlet.context-path=/bvp")) {
            assertThat(log.toString(UTF_8))
                    .containsPattern("Warmed up with [1-9]")
                    .doesNotContain("ended early");
            assertThat(service.get("/bvp/actuator/prometheus").text())
                    .contains("bvp_nodes_total 0.0")
                    .doesNotContain("/api/v1/solve");
        }
    }

    @Test
    void aSettingTurnsItOff() {
        try (Service service = Service.startAsInProduction(LOGGED, "bvp.warm-up=false")) {
            assertThat(service.get("/actuator/health/readiness").status()).isEqualTo(200);
            assertThat(log.toString(UTF_8)).doesNotContain("Warmed up");
        }
    }
}
