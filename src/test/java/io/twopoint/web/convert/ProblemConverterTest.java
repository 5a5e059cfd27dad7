package io.twopoint.web.convert;

import static io.twopoint.web.Requests.assertFault;
import static io.twopoint.web.Requests.faults;
import static io.twopoint.web.Requests.json;
import static io.twopoint.web.Requests.numbers;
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
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

@ExtendWith(RunningService.class)
class ProblemConverterTest {
    private final Service service;

    ProblemConverterTest(Service service) {
        this.service = service;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            `scheme`: `upwnd`, `n`: 4                                   | /scheme                 | Did you mean "upwind"?
            `scheme`: `fited`, `n`: 4, `upwindFunction`: `1`            | /scheme                 | Did you mean "fitted"?
            `scheme`: `galerkin`                                        | /scheme                 | central, upwind, fitted, ilin, adaptive
            `mesh`: `shiskin`, `n`: 4                                   | /mesh                   | Did you mean "shishkin"?
            `form`: `conservativ`                                       | /form                   | Did you mean "conservative"?
            `include`: [`derivatives`]                                  | /include/0              | Did you mean "derivative"?
            `source`: {`x`: [0,1], `values`: [0,1], `interpolation`: `splin`} | /source/interpolation | Did you mean "spline"?
            `scheme`: `central`                                         | /n                      | needs n
            `mesh`: `shishkin`                                          | /n                      | needs n
            `n`: 1                                                      | /n                      | at least 2
            `n`: 10000001                                               | /n                      | at most 10000000
            `n`: 4, `mesh`: [0, 0.5, 1]                                 | /n                      | so n is 2
            `mesh`: [0, 1]                                              | /mesh                   | at least 3
            `mesh`: [0, 0.5, 0.5, 1]                                    | /mesh/2                 | rise strictly
            `mesh`: [0, 1, 2]                                           | /mesh                   | span [0, 2], but the domain is [0, 1]
            `scheme`: `fitted`, `n`: 4                                  | /upwindFunction         | in Pe
            `scheme`: `fitted`, `n`: 4, `upwindFunction`: `1 + x`       | /upwindFunction         | Pe
            `tolerance`: 0                                              | /tolerance              | from 1e-13 to 1e-2
            `tolerance`: 0.1                                            | /tolerance              | from 1e-13 to 1e-2
            `domain`: [1, 0], `at`: [7]                                 | /domain                 | less than
            `domain`: [0, 1, 2]                                         | /domain                 | exactly two
            `domain`: [0, `1/0`]                                        | /domain                 | finite
            `domain`: [0, `x`]                                          | /domain/1               | fixed number
            `at`: [0.5, 1.001, 2]                                       | /at/1                   | 1.001 is outside the domain [0, 1]
            `source`: [1]                                               | /source                 | two or more
            `source`: {`x`: [0, 0.9], `values`: [1, 2]}                 | /source                 | covers [0, 0.9]
            `source`: {`x`: [0, 1], `values`: [1]}                      | /source                 | one value for each x
            `diffusion`: `delta(x - 0.5)`                               | /diffusion              | point source
            `parameters`: {`x`: 1}                                      | /parameters/x           | the variable
            `parameters`: {`T`: 1}, `equation`: `T'' = 1`               | /parameters/T           | the unknown
            `parameters`: {`pi`: 3}                                     | /parameters/pi          | fixed meaning
            `parameters`: {`2a`: 3}                                     | /parameters/2a          | starts with a letter
            `tables`: {`u`: {`x`: [0, 1], `values`: [1, 2]}}            | /tables/u               | the unknown
            `equation`: `x'' = 1`                                       | /variable               | is the unknown
            `equation`: `u' = 1`                                        | /equation               | no second derivative
            `equation`: `u = 1`                                         | /equation               | a shell may have dropped
            `include`: [`exact`]                                        | /include/0              | field exact
            `equation`: `u'' = u^2`, `parameters`: {`eps`: 1}, `continuation`: {`parameter`: `esp`, `from`: 1} | /continuation/parameter | Did you mean "eps"?
            """)
    void aFaultIsNamedOnceWithItsRemedy(String fields, String pointer, String words) {
        assertFault(post(problem(fields)), pointer, words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            `n`: 4, `tolerance`: 1e-6                                   | /tolerance
            `scheme`: `adaptive`, `n`: 4                                | /n
            `scheme`: `adaptive`, `mesh`: `uniform`                     | /mesh
            `n`: 4, `upwindFunction`: `1`                               | /upwindFunction
            `scheme`: `ilin`, `n`: 4, `upwindFunction`: `1`             | /upwindFunction
            `guess`: 1                                                  | /guess
            `parameters`: {`k`: 1}, `source`: `k`, `continuation`: {`parameter`: `k`, `from`: 0} | /continuation
            `equation`: `u'' = 1`, `source`: 1                          | /source
            `equation`: `u'' = 1`, `form`: `standard`                   | /form
            `include`: [`matrix`]                                       | /include/0
            `include`: [`truncation`], `diagnostics`: false             | /include/0
            """)
    void aFieldThatWouldBeIgnoredIsRefused(String fields, String pointer) {
        assertFault(post(problem(fields)), pointer, "emove");
    }

    @Test
    void faultsOfEveryKindComeInOneReply() {
        Reply reply = post(json("""
                {`equation`: `u' = 1`, `sceme`: `ilin`, `n`: `ten`, `left`: `2x`, `at`: [3], `exact`: `sinn(x)`}"""));
        assertThat(faults(reply))
                .map(fault -> fault.substring(0, fault.indexOf(':')))
                .containsExactlyInAnyOrder("/equation", "/sceme", "/n", "/left", "/right", "/at/0", "/exact");
        assertThat(reply.json().get("detail").asString()).startsWith("7 faults. sceme: ");
    }

    @Test
    void aFaultInAnExpressionHasItsPosition() {
        JsonNode fault = post(problem("`source`: `1 + esp*x`, `parameters`: {`eps`: 1}"))
                .json()
                .at("/errors/0");
        assertThat(fault.get("position").asInt()).isEqualTo(4);
        assertThat(fault.get("detail").asString()).contains("Did you mean eps?");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "`source`: `6*(1 - x)`",
                "`source`: [6, 0]",
                "`source`: [6, 4, 2, 0]",
                "`source`: {`x`: [2, -1], `values`: [-6, 12]}",
                "`source`: `f(x)`, `tables`: {`f`: {`x`: [0, 1], `values`: [6, 0], `interpolation`: `spline`}}",
                "`source`: `gamma*(1 - t)`, `variable`: `t`, `parameters`: {`gamma`: 6}",
                "`equation`: `y'' = 6*(x - 1)`"
            })
    void everyShapeOfCoefficientGivesTheSameCubic(String fields) {
        // u = x³ - 3x² + 3x
        assertThat(numbers(post(problem(fields + ", `at`: [0.25, 0.5]")).ok().get("u")))
                .containsExactly(new double[] {0.578125, 0.875}, within(1e-8));
    }

    @Test
    void roundOffAtTheEndsIsForgiven() {
        JsonNode reply = post(problem("""
                `domain`: [0, 0.3], `mesh`: [0, 0.1, 0.2, 0.30000000000000004], `at`: [0.30000000000000004, -1e-17],
                `source`: {`x`: [0, 0.29999999999999993], `values`: [0, 0]}""")).ok();
        assertThat(numbers(reply.get("x"))).containsExactly(0.3, 0);
        assertThat(numbers(reply.get("u"))).containsExactly(new double[] {1, 0}, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource({"8,false", "9,true", "10,true", "11,false"})
    void anArrayThatJustMissesTheNodesIsFlagged(int count, boolean flagged) {
        JsonNode reply = post(problem("`n`: 10, `source`: " + Collections.nCopies(count, 1)))
                .ok();
        assertThat(reply.get("warnings").findValuesAsString("code").contains("SAMPLE_COUNT"))
                .isEqualTo(flagged);
    }

    @Test
    void aMillionSamplesAndNodesAreRead() {
        int n = 1_000_000;
        String nodes = Arrays.toString(
                IntStream.rangeClosed(0, n).mapToDouble(i -> (double) i / n).toArray());
        // -u'' = x gives u = (7x - x³) / 6
        JsonNode reply = post(problem("`at`: [0.5], `diagnostics`: false, `mesh`: " + nodes + ", `source`: " + nodes))
                .ok();
        assertThat(reply.get("n").asInt()).isEqualTo(n);
        assertThat(reply.at("/u/0").asDouble()).isCloseTo(0.5625, within(1e-10));
    }

    @Test
    void theLimitsAreSettings() {
        try (Service strict = Service.start(
                "bvp.limits.intervals=4", "bvp.limits.expression-length=12", "bvp.limits.expression-depth=2")) {
            strict.post("/api/v1/solve", problem("`n`: 4, `source`: `((x))`")).ok();
            assertThat(faults(strict.post("/api/v1/solve", problem("""
                    `n`: 5, `source`: `(((x)))`, `reaction`: `1 + 2 + 3 + 4`, `advection`: [1,1,1,1,1,1], `at`: [0,0,0,0,0,0]"""))))
                    .hasSize(5)
                    .allMatch(fault -> fault.contains("bvp.limits."));
            assertFault(
                    strict.post(
                            "/api/v1/sweep",
                            json("{`problem`: %s, `parameter`: `k`, `values`: %s}"
                                    .formatted(problem("`n`: 4, `source`: `k`"), Collections.nCopies(11, 1)))),
                    "/values",
                    "the limit is 40");
        }
    }

    private Reply post(String body) {
        return service.post("/api/v1/solve", body);
    }
}
