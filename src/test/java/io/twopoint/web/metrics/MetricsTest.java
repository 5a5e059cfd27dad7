package io.twopoint.web.metrics;

import static io.twopoint.web.Requests.json;
import static io.twopoint.web.Requests.problem;
import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(RunningService.class)
class MetricsTest {
    private final Service service;

    MetricsTest(Service service) {
        this.service = service;
    }

    @Test
    void timingsGoInAHeader() {
        assertThat(service.post("/api/v1/solve", problem("`n`: 100")).header("Server-Timing"))
                .matches("(\\w+;dur=\\d+\\.\\d{3}(, |$))+")
                .contains("parse;", "assemble;", "solve;", "diagnose;");
    }

    @Test
    void theSeriesStartAtZeroSoThatARateSeesTheirFirstEvent() {
        try (Service fresh = Service.start()) {
            assertThat(fresh.get("/actuator/prometheus").text().lines())
                    .contains(
                            "bvp_solve_seconds_bucket{outcome=\"ok\",scheme=\"central\",size=\"1e7\",le=\"60.0\"} 0",
                            "bvp_solve_seconds_count{outcome=\"ok\",scheme=\"adaptive\",size=\"1e0\"} 0",
                            "bvp_phase_seconds_count{phase=\"write\",size=\"1e7\"} 0",
                            "bvp_phase_seconds_count{phase=\"parse\",size=\"unknown\"} 0",
                            "bvp_failures_total{outcome=\"time_limit\"} 0.0",
                            "bvp_failures_total{outcome=\"not_converged\"} 0.0");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            `scheme`: `upwind`, `n`: 999                        | 1    | bvp_solve_seconds_count{outcome="ok",scheme="upwind",size="1e2"}
            `scheme`: `upwind`, `n`: 1000                       | 1    | bvp_solve_seconds_bucket{outcome="ok",scheme="upwind",size="1e3",le="60.0"}
            `scheme`: `ilin`, `n`: 10, `source`: `sqrt(-1 - x)` | 1    | bvp_solve_seconds_count{outcome="not_finite",scheme="ilin",size="1e1"}
            `source`: `sqrt(-1 - x)`                            | 1    | bvp_solve_seconds_count{outcome="not_finite",scheme="adaptive",size="unknown"}
            `n`: 10000                                          | 1    | bvp_phase_seconds_count{phase="parse",size="1e4"}
            `n`: 10000                                          | 1    | bvp_phase_seconds_count{phase="write",size="1e4"}
            `source`: `sqrt(-1 - x)`                            | 1    | bvp_failures_total{outcome="not_finite"}
            `n`: 1000                                           | 1001 | bvp_nodes_total
            `scheme`: `central`, `n`: 4, `advection`: 100       | 1    | bvp_warnings_total{code="PECLET_EXCEEDED"}
            `n`: 4, `source`: [1, 1, 1]                         | 1    | bvp_warnings_total{code="SAMPLE_COUNT"}
            """)
    void aRequestMovesItsMeters(String fields, double rise, String series) {
        double before = service.metric(series).orElse(0);
        service.post("/api/v1/solve", problem(fields));
        assertThat(service.metric(series).orElse(0) - before).isEqualTo(rise);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            fit         | ESTIMATE_UNRELIABLE | {`problem`: {`left`: 0, `right`: `b`, `parameters`: {`b`: 1}}, `fit`: [`b`], `data`: [{`of`: `u`, `x`: [0.5], `values`: [1]}]}
            fit         | NOT_IDENTIFIABLE    | {`problem`: {`left`: 0, `right`: `a + b`, `parameters`: {`a`: 1, `b`: 2}}, `fit`: [`a`, `b`], `data`: [{`of`: `u`, `x`: [0.2, 0.5, 1], `values`: [1, 2, 5]}]}
            convergence | EXACT_MISMATCH      | {`problem`: {`left`: 0, `right`: 1, `exact`: `x^2`}, `schemes`: [`central`], `intervals`: [10]}
            """)
    void aStudyCountsItsWarningOnce(String route, String code, String body) {
        String series = "bvp_warnings_total{code=\"" + code + "\"}";
        double before = service.metric(series).orElse(0);
        assertThat(service.post("/api/v1/" + route, json(body))
                        .ok()
                        .at("/warnings/0/code")
                        .asString())
                .isEqualTo(code);
        assertThat(service.metric(series).orElse(0) - before).isEqualTo(1);
    }
}
