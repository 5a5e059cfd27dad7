package io.twopoint.web.route;

import static io.twopoint.web.Requests.assertFault;
import static io.twopoint.web.Requests.json;
import static io.twopoint.web.Requests.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.twopoint.web.Reply;
import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

@ExtendWith(RunningService.class)
class SweepRouteTest {
    private static final String BRATU = "{`equation`: `u'' + k*exp(u) = 0`, `left`: 0, `right`: 0, `at`: [0.5]%s}";

    private final Service service;

    SweepRouteTest(Service service) {
        this.service = service;
    }

    @Test
    void aLinearSweepGivesWhatEachSolveGivesAlone() {
        String fields =
                "`reaction`: `k`, `source`: [1, 2, 3], `n`: 4, `include`: [`derivative`, `truncation`, `matrix`]";
        JsonNode results = sweep(problem(fields), "[3, -1, 0]").ok().get("results");
        assertThat(results.findValuesAsString("value")).containsExactly("3.0", "-1.0", "0.0");
        for (JsonNode result : results) {
            String alone = problem(fields + ", `parameters`: {`k`: " + result.get("value") + "}");
            assertThat(result.get("solution"))
                    .isEqualTo(service.post("/api/v1/solve", alone).ok());
        }
    }

    @Test
    void aValueWithoutASolutionDoesNotSpoilTheRest() {
        JsonNode results = sweep(BRATU.formatted(""), "[%s, 4, %s]".formatted(bratu(0.3), bratu(0.8)))
                .ok()
                .get("results");
        assertThat(results.at("/0/solution/u/0").asDouble()).isCloseTo(bratuPeak(0.3), within(1e-8));
        assertThat(results.at("/1/error/code").asString()).isEqualTo("NOT_CONVERGED");
        assertThat(results.get(1).has("solution")).isFalse();
        assertThat(results.at("/2/solution/u/0").asDouble()).isCloseTo(bratuPeak(0.8), within(1e-8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            `tolerance`: 1e-9 | 1e-8
            `n`: 2000         | 1e-4
            """)
    void eachSolveStartsFromTheLastAndSoKeepsToItsBranch(String method, double accuracy) {
        double[] upperBranch =
                IntStream.rangeClosed(0, 14).mapToDouble(k -> 1.6 + 0.25 * k).toArray();
        String values = Arrays.toString(
                Arrays.stream(upperBranch).map(SweepRouteTest::bratu).toArray());
        JsonNode results = sweep(BRATU.formatted(", `guess`: `8*x*(1 - x)`, " + method), values)
                .ok()
                .get("results");
        for (int k = 0; k < upperBranch.length; k++) {
            assertThat(results.at("/" + k + "/solution/u/0").asDouble())
                    .isCloseTo(bratuPeak(upperBranch[k]), within(accuracy));
        }
    }

    /** Bratu's problem has the solution 2 ln(cosh t / cosh(t (2x - 1))) at this value of its parameter. */
    private static double bratu(double t) {
        return 8 * t * t / Math.pow(Math.cosh(t), 2);
    }

    private static double bratuPeak(double t) {
        return 2 * Math.log(Math.cosh(t));
    }

    @Test
    void samplesStretchWithADomainThatMovesAndPointsAreCheckedAgainstIt() {
        // -u'' = 6x/k on [0, k] with zero ends gives u = (k²x - x³)/k
        JsonNode results = sweep(
                        "{`domain`: [0, `k`], `source`: [0, 6], `left`: 0, `right`: 0, `at`: [1]}", "[-1, 2, 0.5, 4]")
                .ok()
                .get("results");
        assertThat(results.at("/0/error/errors/0/pointer").asString()).isEqualTo("/problem/domain");
        assertThat(results.at("/1/solution/u/0").asDouble()).isCloseTo(1.5, within(1e-7));
        assertThat(results.at("/2/error/errors/0/pointer").asString()).isEqualTo("/problem/at/0");
        assertThat(results.at("/3/solution/u/0").asDouble()).isCloseTo(3.75, within(1e-7));
    }

    /** Just past buckling, a plain Newton step from the last value leads to u = 0. The angles are from shooting. */
    @Test
    void aSweepFollowsItsBranchAndSaysWhereItEnds() {
        JsonNode results = sweep(
                        json(
                                "{`equation`: `u'' + k*sin(u) = 0`, `left`: 0, `right`: 0, `guess`: `sin(pi*x)`, `at`: [0.5]}"),
                        "[10, 10.5, 12, 5]")
                .ok()
                .get("results");

        assertThat(results.at("/1/solution/u/0").asDouble()).isCloseTo(0.699228, within(1e-6));
        assertThat(results.at("/2/solution/u/0").asDouble()).isCloseTo(1.224524, within(1e-6));
        assertThat(results.at("/2/solution/warnings").isEmpty()).isTrue();
        assertThat(results.at("/3/solution/u/0").asDouble()).isCloseTo(0, within(1e-9));
        assertThat(results.at("/3/solution/warnings/0/code").asString()).isEqualTo("BRANCH_LOST");
    }

    @Test
    void faultsOfTheWholeRequestAreA400() {
        assertFault(
                sweep(problem("`source`: `K`, `parameters`: {`K`: 1}"), "[1]"), "/parameter", "Did you mean \"K\"?");
        assertFault(sweep(problem("`source`: `2k`"), "[1]"), "/problem/source", "2*k");
        assertFault(sweep(problem("`equation`: `u' = k`"), "[1, 2]"), "/problem/equation", "second derivative");
        assertFault(sweep(problem("`source`: `k`"), "[]"), "/values", "needed");
        assertFault(sweep("null", "[1]"), "/problem", "needed");
        assertFault(
                sweep(problem("`source`: `k`"), Collections.nCopies(10_001, 1).toString()), "/values", "10000");
    }

    private Reply sweep(String problem, String values) {
        return service.post(
                "/api/v1/sweep", json("{`problem`: " + problem + ", `parameter`: `k`, `values`: " + values + "}"));
    }
}
