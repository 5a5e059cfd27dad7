package io.twopoint.web.guard.admission;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.web.Service;
import io.twopoint.web.guard.Gauges;
import java.util.Collections;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The limits reach the real solvers. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SolverLimitsTest {
    /** Costs hundreds of sines at each point, and needs millions of points. */
    private static final String WAVES =
            IntStream.range(1, 500).mapToObj(k -> "sin(" + k + "000.5*x)").collect(joining(" + "));

    private final Service hurried = Service.start("bvp.limits.time=200ms");

    @AfterAll
    void stop() {
        hurried.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            solve       | k*u   | {%s, "n": 1000000}
            solve       | k*u   | {%s}
            solve       | k*u^3 | {%s, "n": 1000000}
            solve       | k*u^3 | {%s}
            sweep       | k*u   | {"problem": {%s, "n": 500000}, "parameter": "k", "values": [1, 2]}
            convergence | k*u   | {"problem": {%s}, "schemes": ["central"], "intervals": [500000, 1000000]}
            """)
    void theTimeLimitStopsEveryKindOfWork(String route, String term, String body) {
        String problem = "\"equation\": \"u'' = %s + %s\", \"parameters\": {\"k\": 1}, \"left\": 0, \"right\": 1"
                .formatted(term, WAVES);

        hurried.post("/api/v1/" + route, body.formatted(problem)).refused(422, "TIME_LIMIT");

        new Gauges(hurried).awaitIdle();
    }

    @Test
    void theTimeLimitIsForAllTheSolvesOfASweepTogether() {
        String sweep =
                "{\"problem\": {\"source\": \"k\", \"left\": 0, \"right\": 1, \"n\": 10000, \"at\": [0]}, \"parameter\": \"k\", \"values\": %s}";

        hurried.post("/api/v1/sweep", sweep.formatted(Collections.nCopies(10_000, 1)))
                .refused(422, "TIME_LIMIT");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "?skip=2000000000"})
    void theTimeLimitStopsTheSearchForATablesFirstRow(String query) {
        hurried.send("POST", "/api/v1/tables" + query, "\n".repeat(5_000_000).getBytes(UTF_8))
                .refused(422, "TIME_LIMIT");
    }

    @Test
    void theLargestNThatARefusalNamesSolvesButNotOnceForEachValueOfASweep() {
        String problem = "{\"reaction\": \"k\", \"parameters\": {\"k\": 1}, \"left\": 0, \"right\": 1, \"n\": %s}";
        try (Service small = Service.start("bvp.admission.memory=48MB")) {
            String refusal = small.post("/api/v1/solve", problem.formatted(10_000_000))
                    .refused(400, "INVALID_REQUEST")
                    .toString();
            Matcher named =
                    Pattern.compile("largest n that fits is about (\\d+)").matcher(refusal);
            assertThat(named.find()).as(refusal).isTrue();
            String largest = problem.formatted(named.group(1));

            assertThat(small.post("/api/v1/solve.npy", largest).status()).isEqualTo(200);
            String sweep = "{\"problem\": " + largest + ", \"parameter\": \"k\", \"values\": [1, 2, 3, 4, 5]}";
            assertThat(small.post("/api/v1/sweep", sweep)
                            .refused(400, "INVALID_REQUEST")
                            .at("/errors/0/pointer")
                            .asString())
                    .isEqualTo("/problem/n");
        }
    }
}
