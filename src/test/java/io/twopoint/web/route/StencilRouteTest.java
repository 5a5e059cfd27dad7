package io.twopoint.web.route;

import static io.twopoint.web.Requests.assertFault;
import static io.twopoint.web.Requests.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.twopoint.web.Reply;
import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

@ExtendWith(RunningService.class)
class StencilRouteTest {
    private final Service service;

    StencilRouteTest(Service service) {
        this.service = service;
    }

    @Test
    void errorsFallWithTheStepUntilRoundOffTakesOver() {
        JsonNode reply = post("`derivative`: 2, `offsets`: [-1, 0, 1], `function`: `exp(x)`, `x`: 1")
                .ok();
        assertThat(reply.get("exact").asDouble()).isCloseTo(Math.E, within(1e-15));
        assertThat(reply.at("/rows/0/value").asDouble())
                .isCloseTo(Math.E * 2 * (Math.cosh(0.1) - 1) / 0.01, within(1e-12));
        assertThat(reply.at("/rows/1/error").asDouble()).isCloseTo(Math.E * 1e-4 / 12, withinPercentage(0.01));
        assertThat(reply.at("/rows/7/error").asDouble()).isGreaterThan(0.1);
    }

    @Test
    void withoutAFunctionThereAreNoRows() {
        assertThat(post("`derivative`: 1, `offsets`: [0, 1]").ok().toString())
                .isEqualTo(json("{`weights`:[-1.0,1.0],`order`:1,`leadingError`:0.5}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            `derivative`: 1, `offsets`: [0, 1], `function`: `k*x`                   | /function   | ive a number in its place
            `offsets`: [0, 1]                                                       | /derivative | needed
            `derivative`: -1, `offsets`: [0, 1]                                     | /derivative | from 0
            `derivative`: 1, `offsets`: []                                          | /offsets    | needed
            `derivative`: 2, `offsets`: [0, 1]                                      | /offsets    | at least 3
            `derivative`: 1, `offsets`: [0, 1, -0.0]                                | /offsets/2  | twice
            `derivative`: 1, `offsets`: [0, 1e-200]                                 | /offsets/1  | counted in steps
            `derivative`: 1, `offsets`: [0, 1], `x`: 1                              | /function   | need a function
            `derivative`: 1, `offsets`: [0, 1], `function`: `2x`                    | /function   | 2*x
            `derivative`: 1, `offsets`: [0, 1], `function`: `x`, `steps`: [0.1, 0]  | /steps/1    | positive
            """)
    void aFaultIsNamed(String fields, String pointer, String words) {
        assertFault(post(fields), pointer, words);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "`function`: `sqrt(x)`",
                "`function`: `log(x)`, `x`: 0.05",
                "`function`: `exp(x)`, `steps`: [1e-300]"
            })
    void whatIsNotFiniteIsRefused(String fields) {
        post("`derivative`: 2, `offsets`: [-1, 0, 1], " + fields).refused(422, "NOT_FINITE");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            abs(x)                | 0   | 1 | 422
            step(x - 0.3)         | 0.3 | 1 | 422
            max(x, 2 - x)         | 1   | 1 | 422
            if(x < 0, 0, x^2)     | 0   | 2 | 422
            if(x < 0, 0, x^2)     | 0   | 1 | 200
            abs(x - 0.3)^3        | 0.3 | 2 | 200
            sqrt(x^2)             | 0   | 1 | 422
            cbrt(x^3)             | 0   | 1 | 422
            cbrt(x^3)             | 2   | 1 | 200
            sqrt(1 + x^2)         | 0   | 2 | 200
            (1 - cos(x))/x^2      | 1e-6 | 2 | 422
            sin(1000*x)           | 3.141592653589793 | 2 | 200
            x^2 - 2*x + 1         | 1   | 1 | 200
            abs(x)*cos(x)         | 0.1 | 2 | 200
            """)
    void aDerivativeThatDoesNotExistIsNotMadeUp(String function, double x, int derivative, int status) {
        Reply reply = post("`offsets`: [-1, 0, 1], `function`: `%s`, `x`: %s, `derivative`: %s"
                .formatted(function, x, derivative));
        assertThat(reply.status()).as(reply::text).isEqualTo(status);
    }

    /** Γ‴(1) = -γ³ - γ π²/2 - 2 ζ(3). */
    @Test
    void gammaHasHigherDerivatives() {
        double euler = 0.5772156649015329;
        Reply reply = post("`derivative`: 3, `offsets`: [-2, -1, 1, 2], `function`: `gamma(x)`, `x`: 1");

        assertThat(reply.ok().get("exact").asDouble())
                .isCloseTo(-Math.pow(euler, 3) - euler * Math.PI * Math.PI / 2 - 2 * 1.2020569031595942, within(1e-8));
    }

    @Test
    void aDerivativeThatExplodesInSizeIsRefused() {
        String offsets = IntStream.rangeClosed(0, 40).boxed().toList().toString();
        assertFault(
                post("`derivative`: 40, `function`: `exp(sin(x))/(2 + x)`, `offsets`: " + offsets),
                "/function",
                "too long");
    }

    private Reply post(String fields) {
        return service.post("/api/v1/stencil", json("{" + fields + "}"));
    }
}
