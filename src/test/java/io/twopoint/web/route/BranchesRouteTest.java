package io.twopoint.web.route;

import static io.twopoint.web.Requests.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.twopoint.web.Reply;
import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** What the reference cases and the search for folds leave out: stability, the ends of a branch, and refusals. */
@ExtendWith(RunningService.class)
class BranchesRouteTest {
    private static final String CYLINDER =
            "`equation`: `u'' + u'/x + p*exp(u) = 0`, `parameters`: {`p`: 0.5}, `left`: `u' = 0`, `right`: 0";

    private final Service service;

    BranchesRouteTest(Service service) {
        this.service = service;
    }

    private static Reply branches(Service from, String problem, String fields) {
        return from.post("/api/v1/branches", json("{`problem`: {" + problem + "}, `parameter`: `p`, " + fields + "}"));
    }

    private static double[] column(JsonNode rows, String name) {
        return rows.valueStream().mapToDouble(row -> row.get(name).asDouble()).toArray();
    }

    /** With b = exp(u(0)/2) - 1, the curve is p = 8 b / (1 + b)², and it is stable up to its fold at b = 1. */
    @Test
    void everyPointOfACylindersCurveIsRightAndHasItsStability() {
        JsonNode reply = branches(service, CYLINDER, "`range`: [0.1, 3], `measure`: `u(0)`")
                .ok();

        assertThat(column(reply.get("folds"), "value")).containsExactly(new double[] {2}, within(2e-8));
        JsonNode branch = reply.at("/branches/0");
        assertThat(branch.get("values")).hasSizeGreaterThan(20);
        for (int k = 0; k < branch.get("values").size(); k++) {
            double b = Math.expm1(branch.get("measures").get(k).asDouble() / 2);
            assertThat(branch.get("values").get(k).asDouble()).isCloseTo(8 * b / (1 + b) / (1 + b), within(1e-4));
            if (Math.abs(b - 1) > 1e-4) {
                assertThat(branch.get("unstableModes").get(k).asInt()).isEqualTo(b > 1 ? 1 : 0);
            }
        }
    }

    /** The constants with u² + p² = 1. */
    @Test
    void aClosedCurveIsFollowedOnce() {
        JsonNode reply = branches(
                        service,
                        "`equation`: `u'' = u^2 + p^2 - 1`, `parameters`: {`p`: 0}, `guess`: 1, `left`: `u' = 0`, `right`: `u' = 0`",
                        "`range`: [-2, 2], `measure`: `u(0)`, `solutionsAt`: [0.6]")
                .ok();

        assertThat(reply.at("/branches/0/ends").toString()).isEqualTo("[\"CLOSED\",\"CLOSED\"]");
        assertThat(column(reply.get("folds"), "value")).hasSize(2);
        assertThat(reply.get("folds"))
                .allSatisfy(fold ->
                        assertThat(Math.abs(fold.get("value").asDouble())).isCloseTo(1, within(1e-8)));
        assertThat(column(reply.get("solutions"), "measure")).containsExactly(new double[] {-0.8, 0.8}, within(1e-8));
    }

    @Test
    void aResonanceIsAnAsymptoteAndNoFold() {
        JsonNode reply = branches(
                        service,
                        "`equation`: `u'' + p*u = 1`, `parameters`: {`p`: 0}, `left`: 0, `right`: 0",
                        "`range`: [0, 20], `measure`: `u(0.5)`")
                .ok();

        JsonNode values = reply.at("/branches/0/values");
        assertThat(reply.at("/branches/0/ends/1").asString()).isEqualTo("ASYMPTOTE");
        assertThat(values.get(values.size() - 1).asDouble()).isCloseTo(Math.PI * Math.PI, within(1e-4));
        assertThat(reply.get("folds")).isEmpty();
    }

    /** A cantilever on a spring with p = u³ - u/4 at its tip. The middle solution is zero everywhere. */
    @Test
    void aSolutionThatIsZeroIsListedInFull() {
        JsonNode reply = branches(
                        service,
                        "`equation`: `u'''' = 0`, `parameters`: {`p`: -0.08}, `at`: [1],"
                                + " `conditions`: [`u(0) = u'(0) = u''(1) = 0`, `-u'''(1)/3 - u(1) = p - u(1)^3 + u(1)/4`]",
                        "`range`: [-0.08, 0.46], `measure`: `u(1)`, `solutionsAt`: [0]")
                .ok();

        assertThat(reply.get("solutions")
                        .valueStream()
                        .mapToDouble(each -> each.at("/solution/u/0").asDouble(Double.NaN))
                        .toArray())
                .containsExactly(new double[] {-0.5, 0, 0.5}, within(1e-9));
    }

    /** Here p = m - a tanh((m - c)/w), whose first fold has cosh² = a/w. One long step lands just beyond the S. */
    @Test
    void aStepThatLandsJustBeyondAnSIsNoticed() {
        JsonNode reply = service.post(
                        "/api/v1/solve",
                        json(
                                "{`equation`: `-(u''/2 + m) = p - m + 0.0073416163*tanh((m - 0.3064579252)/0.0027717478)`,"
                                        + " `definitions`: {`m`: `1.5*integral(u)`}, `conditions`: [`u'(0) = 0`, `u(1) = 0`],"
                                        + " `parameters`: {`p`: 0.6539098601}, `continuation`: {`parameter`: `p`, `from`: -0.5027853046}}"))
                .ok();

        assertThat(reply.at("/warnings/0/code").asString()).isEqualTo("BRANCH_LOST");
        assertThat(reply.at("/warnings/0/message").asString()).contains("p = 0.309288");
    }

    /** The constants with p = sin u fold at every odd multiple of π/2, for ever. The diffusion is too strong for patterns. */
    @Test
    void aBranchThatIsCutShortComesAsFarAsItGot() {
        try (Service hurried = Service.start("bvp.limits.time=2s")) {
            JsonNode reply = branches(
                            hurried,
                            "`equation`: `u'' = sin(u) - p`, `parameters`: {`p`: 0}, `left`: `u' = 0`, `right`: `u' = 0`",
                            "`range`: [-2, 2], `measure`: `u(0)`")
                    .ok();

            assertThat(reply.get("folds"))
                    .isNotEmpty()
                    .allSatisfy(fold ->
                            assertThat(Math.abs(fold.get("value").asDouble())).isCloseTo(1, within(1e-8)));
            assertThat(reply.at("/branches/0/ends/1").asString()).isIn("TIME_LIMIT", "STEP_LIMIT");
            assertThat(reply.get("warnings").findValuesAsString("code")).contains("BRANCH_CUT_SHORT");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    `range`: [3, 0], `measure`: `u(0)` | /range | the lower first
                    `range`: [1, 3], `measure`: `u(0)` | /range | outside this range
                    `range`: [0, 3], `measure`: `u` | /measure | this is a curve
                    `range`: [0, 3], `measure`: `u(0)`, `solutionsAt`: [4] | /solutionsAt/0 | outside range
                    """)
    void aFaultIsPointedAt(String fields, String pointer, String words) {
        assertThat(branches(service, CYLINDER, fields)
                        .refused(400, "INVALID_REQUEST")
                        .toString())
                .contains("\"" + pointer + "\"", words);
    }
}
