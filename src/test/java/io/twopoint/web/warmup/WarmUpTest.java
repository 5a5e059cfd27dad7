package io.twopoint.web.warmup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith({RunningService.class, OutputCaptureExtension.class})
class WarmUpTest {
    private static final String LOGGED = "logging.level.io.twopoint.web.warmup=INFO";

    @Test
    void everyRequestOfTheWarmUpSolves(Service service) throws IOException {
        assertThat(WarmUpRequests.bodies())
                .isNotEmpty()
                .allSatisfy(body ->
                        service.post("/api/v1/solve", new String(body, UTF_8)).ok());
    }

    @Test
    void itPassesKeysAndAContextPathAndLeavesNoTraceInTheMetrics(CapturedOutput log) {
        try (Service service =
                Service.startAsInProduction(LOGGED, "bvp.api-keys=a-key", "server.servlet.context-path=/bvp")) {
            assertThat(log.getOut()).containsPattern("Warmed up with [1-9]").doesNotContain("ended early");
            assertThat(service.get("/bvp/actuator/prometheus").text())
                    .contains("bvp_nodes_total 0.0")
                    .doesNotContain("/api/v1/solve");
        }
    }

    @Test
    void aSettingTurnsItOff(CapturedOutput log) {
        try (Service service = Service.startAsInProduction(LOGGED, "bvp.warm-up=false")) {
            assertThat(service.get("/actuator/health/readiness").status()).isEqualTo(200);
            assertThat(log.getOut()).doesNotContain("Warmed up");
        }
    }
}
