package io.twopoint.web.route;

import static io.twopoint.web.Requests.assertFault;
import static io.twopoint.web.Requests.json;
import static io.twopoint.web.Requests.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.twopoint.web.Reply;
import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

@ExtendWith(RunningService.class)
class ConvergenceRouteTest {
    private static final String CENTRAL = "`schemes`: [`central`], `intervals`: [10, 30]";

    private final Service service;

    ConvergenceRouteTest(Service service) {
        this.service = service;
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", `exact`: `x + sin(pi*x)`"})
    void errorsAreThoseOfTheDiscreteSine(String exact) {
        JsonNode reply = study("`source`: `pi^2*sin(pi*x)`" + exact, CENTRAL).ok();
        JsonNode rows = reply.at("/series/0/rows");
        assertThat(rows.at("/0/error").asDouble()).isCloseTo(sineError(10), within(1e-11));
        assertThat(rows.at("/1/error").asDouble()).isCloseTo(sineError(30), within(1e-11));
        assertThat(rows.at("/1/order").asDouble())
                .isCloseTo(Math.log(sineError(10) / sineError(30)) / Math.log(3), within(1e-7));
        assertThat(rows.at("/1/truncation").asDouble()).isCloseTo(Math.pow(Math.PI, 4) / 12 / 900, withinPercentage(1));
        assertThat(rows.get(0).propertyNames()).containsExactly("n", "error", "truncation", "maxPeclet");
        assertThat(reply.propertyNames()).containsExactly("series", "warnings");
    }

    @Test
    void warnsOfAParameterThatAFunctionHides() {
        JsonNode reply = study("`source`: `gamma(x + 1)`, `parameters`: {`gamma`: 2}", CENTRAL)
                .ok();
        assertThat(reply.at("/warnings/0/code").asString()).isEqualTo("UNUSED_INPUT");
    }

    /** The second difference has the eigenvalue (2n sin(π/2n))² where the second derivative has π². */
    private static double sineError(int n) {
        return Math.pow(Math.PI / (2 * n * Math.sin(Math.PI / (2 * n))), 2) - 1;
    }

    @Test
    void seriesGoBySchemeThenValueAndUniformTakesTheWorst() {
        JsonNode reply = study(
                        "`diffusion`: `k`, `advection`: `1 + x`, `upwindFunction`: `1 + Pe`",
                        "`schemes`: [`upwind`, `fitted`], `intervals`: [16, 32], `parameter`: `k`, `values`: [1, 0.03, 1e-6]")
                .ok();
        assertThat(reply.get("series")
                        .valueStream()
                        .map(one -> one.get("scheme").asString() + one.get("value")))
                .containsExactly("upwind1.0", "upwind0.03", "upwind1.0E-6", "fitted1.0", "fitted0.03", "fitted1.0E-6");
        double worst = reply.at("/series/1/rows/1/error").asDouble();
        assertThat(reply.at("/uniform/0/rows/1/error").asDouble())
                .isEqualTo(worst)
                .isGreaterThan(0.1);
        assertThat(reply.at("/uniform/1/rows/1/error").asDouble()).isCloseTo(worst, within(1e-12));
    }

    @Test
    void aLayerAdaptedMeshIsRefinedAsSuch() {
        String layer = "`diffusion`: 1e-8, `advection`: 1, `mesh`: `bakhvalov`, `diagnostics`: false";
        JsonNode row = study(layer, "`schemes`: [`upwind`], `intervals`: [256, 512]")
                .ok()
                .at("/series/0/rows/1");
        assertThat(row.get("order").asDouble()).isCloseTo(1, within(0.1));
        assertThat(row.has("truncation")).isFalse();
    }

    @Test
    void aNonlinearProblemIsComparedOnOneBranch() {
        JsonNode reply = study(
                        "`equation`: `u'' + exp(u) = 0`, `guess`: `16*x*(1 - x)`",
                        "`schemes`: [`central`], `intervals`: [100, 200]")
                .ok();
        assertThat(reply.at("/series/0/rows/1/order").asDouble()).isCloseTo(2, within(0.02));
    }

    @Test
    void roundOffHasNoOrder() {
        JsonNode row = study("`source`: 1", CENTRAL).ok().at("/series/0/rows/1");
        assertThat(row.get("error").asDouble()).isLessThan(1e-13);
        assertThat(row.has("order")).isFalse();
    }

    @Test
    void aWrongExactSolutionIsFlagged() {
        assertThat(study("`exact`: `x^2`", CENTRAL).ok().get("warnings").findValuesAsString("code"))
                .containsExactly("EXACT_MISMATCH");
    }

    @Test
    void aMeshThatFailsDoesNotSpoilTheRest() {
        // At n = 2 the one row is (8 - 8) u = 4.
        JsonNode rows = study("`reaction`: -8", "`schemes`: [`central`], `intervals`: [2, 100, 200]")
                .ok()
                .at("/series/0/rows");
        assertThat(rows.at("/0/failure/code").asString()).isEqualTo("NO_UNIQUE_SOLUTION");
        assertThat(rows.get(1).has("order")).isFalse();
        assertThat(rows.at("/2/order").asDouble()).isCloseTo(2, within(0.01));
    }

    @Test
    void aProblemThatFailsEverywhereIsRefused() {
        study("`source`: `sqrt(-1 - x)`", CENTRAL).refused(422, "NOT_FINITE");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            `n`: 4                 | `schemes`: [`ilin`], `intervals`: [4]                   | /problem/n              | intervals
            `scheme`: `ilin`       | `schemes`: [`ilin`], `intervals`: [4]                   | /problem/scheme         | schemes
            `tolerance`: 1e-6      | `schemes`: [`ilin`], `intervals`: [4]                   | /problem/tolerance      | ignore
            `mesh`: [0, 0.5, 1]    | `schemes`: [`ilin`], `intervals`: [4]                   | /problem/mesh           | refined
            `upwindFunction`: `1`  | `schemes`: [`ilin`], `intervals`: [4]                   | /problem/upwindFunction | fitted
            `equation`: `u' = 1`   | `schemes`: [`ilin`], `intervals`: [4]                   | /problem/equation       | second derivative
            ~~                     | `schemes`: [`fitted`], `intervals`: [4]                 | /problem/upwindFunction | in Pe
            ~~                     | `schemes`: [`ilin`, `adaptive`], `intervals`: [4]       | /schemes/1              | no n
            ~~                     | `schemes`: [`ilin`, `ilin`], `intervals`: [4]           | /schemes/1              | twice
            ~~                     | `intervals`: [4]                                        | /schemes                | needed
            ~~                     | `schemes`: [`ilin`], `intervals`: [4, 4]                | /intervals/1            | twice
            ~~                     | `schemes`: [`ilin`], `intervals`: [4, 1]                | /intervals/1            | at least 2
            ~~                     | `schemes`: [`ilin`], `intervals`: [4], `values`: [1]    | /parameter              | Name
            `source`: `k`          | `schemes`: [`ilin`], `intervals`: [4], `parameter`: `k` | /values                 | values
            `source`: `k`          | `schemes`: [`ilin`, `upwind`], `intervals`: [1e7, 9e6], `parameter`: `k`, `values`: [1, 2, 3] | /intervals | in all
            """)
    void aFaultIsNamed(String problem, String fields, String pointer, String words) {
        assertFault(study(problem, fields), pointer, words);
    }

    private Reply study(String problem, String fields) {
        return service.post("/api/v1/convergence", json("{`problem`: " + problem(problem) + ", " + fields + "}"));
    }
}
