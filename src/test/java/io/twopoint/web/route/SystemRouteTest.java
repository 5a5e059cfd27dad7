package io.twopoint.web.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.twopoint.web.Reply;
import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Systems through files, sweeps and continuations, and the requests that must be refused. */
@ExtendWith(RunningService.class)
class SystemRouteTest {
    /** θ = sin x and v = cos x. */
    private static final String ROTATION = """
            {"equations": ["θ' = v", "v' = -θ"], "conditions": ["θ(0) = 0", "v(0) = 1"], "outputs": {"energy": "θ^2 + v^2"}, "at": [0, 1]}""";

    @Test
    void filesHaveAColumnForEachCurve(Service service) {
        Reply csv = service.post("/api/v1/solve.csv", ROTATION);
        assertThat(csv.header("Bvp-Columns")).isEqualTo("x, %CE%B8, v, energy");
        List<String> lines = csv.text().lines().toList();
        assertThat(lines.get(0)).isEqualTo("x,θ,v,energy");
        double[] last = {1, Math.sin(1), Math.cos(1), 1};
        assertThat(Stream.of(lines.get(2).split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(last, within(1e-8));

        byte[] npy = service.post("/api/v1/solve.npy", ROTATION).bytes();
        double[] row = new double[4];
        ByteBuffer.wrap(npy, npy.length - 32, 32)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer()
                .get(row);
        assertThat(row).containsExactly(last, within(1e-8));
    }

    @Test
    void derivativesBelowEachOrderCanBeIncluded(Service service) {
        JsonNode reply = service.post("/api/v1/solve", """
                {"equations": ["(2*w'')'' = 48", "y' = w"], "conditions": ["w(0) = w'(0) = w''(0) = w'''(0) = y(0) = 0"], "include": ["derivative"], "at": [1]}""").ok();
        assertThat(reply.get("curves").propertyNames()).containsExactly("w", "y", "w'", "w''", "w'''");
        assertThat(reply.at("/curves/w'''/0").asDouble()).isCloseTo(24, within(1e-6));
        assertThat(reply.get("error").get("of").propertyNames())
                .containsExactlyElementsOf(reply.get("curves").propertyNames());
        assertThat(reply.has("u") || reply.has("summary")).isFalse();
    }

    /** The front's speed is √2 (1/2 - a). */
    @Test
    void aSweepFollowsAnUnknownParameterOnAnInfiniteInterval(Service service) {
        JsonNode results = service.post("/api/v1/sweep", """
                {"problem": {"equation": "u'' + c*u' + u*(1 - u)*(u - a) = 0", "domain": ["-inf", "inf"], "solveFor": ["c"], "at": [0],
                 "conditions": ["u(-inf) = 1", "u(0) = 0.5", "u(inf) = 0"]}, "parameter": "a", "values": [0.2, 0.35, 0.5, 0.7]}""").ok().get("results");
        assertThat(results).hasSize(4).allSatisfy(result -> {
            assertThat(result.at("/solution/values/c").asDouble(9))
                    .as(result.toString())
                    .isCloseTo(Math.sqrt(2) * (0.5 - result.get("value").asDouble()), within(1e-8));
            assertThat(result.at("/solution/warnings")).isEmpty();
        });
    }

    /** y = 1/(1 + x), on a domain that the continuation stretches. */
    @Test
    void aContinuationMayMoveTheDomain(Service service) {
        JsonNode reply = service.post("/api/v1/solve", """
                {"equations": ["y' = -v", "v' = -2*y^3"], "domain": [0, "L"], "parameters": {"L": 50}, "continuation": {"parameter": "L", "from": 1},
                 "conditions": ["y(0) = 1", "v(L) = y(L)^2"], "outputs": {"last": "y(L)"}}""").ok();
        assertThat(reply.at("/values/last").asDouble()).isCloseTo(1.0 / 51, within(2e-10));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /conditions   | 2 for u + 1 for v + 1 for p | "equations": ["u'' = p*v", "v' = u"], "solveFor": ["p"], "conditions": ["u(0) = 0"]
            /conditions/1 | depend on the variable or on the solution | "equation": "u'' = 1", "conditions": ["u(0) = 0", "u(u(1)) = 0"]
            /conditions/0 | starts on another point | "equation": "u' = 1", "solveFor": ["a"], "conditions": ["u(a) = 0.5", "u(0) = 0"]
            /conditions/0 | singular end | "equation": "u'' = 1", "conditions": ["bounded(0)", "u(1) = 0"]
            /conditions/0 | finite | "equation": "u''' = u", "domain": [0, "inf"], "conditions": ["periodic"]
            /outputs/far  | outside the domain | "equation": "u' = 1", "conditions": ["u(0) = 0"], "outputs": {"far": "u(3)"}
            /at/0         | domain that was found | "equation": "u' = 1", "domain": [0, "L"], "solveFor": ["L"], "conditions": ["u(0) = 0", "u(L) = 0.5"], "at": [0.9]
            /equation     | lies on an end | "equation": "u' = delta(x)", "conditions": ["u(0) = 0"]
            /equation     | jumps because of it | "equation": "u' = u*delta(x - 0.5)", "conditions": ["u(0) = 1"]
            /equations    | do not determine | "equations": ["u' = 1", "u'' = a*v"], "parameters": {"a": 0}, "unknowns": ["u", "v"], "conditions": ["u(0) = 0", "u(1) = 0"]
            """)
    void aProblemThatMakesNoSenseNamesItsField(String pointer, String cause, String fields, Service service) {
        JsonNode fault = service.post("/api/v1/solve", "{" + fields + "}")
                .refused(400, "INVALID_REQUEST")
                .at("/errors/0");
        assertThat(fault.get("pointer").asString()).isEqualTo(pointer);
        assertThat(fault.get("detail").asString()).contains(cause);
    }

    @Test
    void aTableIsNotExtrapolatedAlongASystem(Service service) {
        service.post("/api/v1/solve", """
                {"equations": ["u' = k(v)", "v' = 3"], "conditions": ["u(0) = 0", "v(0) = 0"], "tables": {"k": {"x": [0, 2], "values": [1, 2]}}}""").refused(422, "OUTSIDE_TABLE");
    }

    @Test
    void theTimeLimitStopsASystem() {
        try (Service hurried = Service.start("bvp.limits.time=100ms")) {
            hurried.post("/api/v1/solve", """
                    {"equations": ["u'''' = 1e17*u + v", "v'' = -1e9*v + sin(u)"], "conditions": ["u(0) = u'(0) = u(1) = u'(1) = v(0) = 1", "v(1) = 0"]}""").refused(422, "TIME_LIMIT");
        }
    }
}
