package io.twopoint.web.route;

import static io.twopoint.web.Requests.assertFault;
import static io.twopoint.web.Requests.json;
import static io.twopoint.web.Requests.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.twopoint.web.Reply;
import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

@ExtendWith(RunningService.class)
class FitRouteTest {
    private static final String FIN =
            "`equation`: `k*T'' = 400*h*(T - 20)`, `domain`: [0, 0.1], `left`: `T = T0`, `right`: `T' = 0`, `parameters`: {`k`: 200, `h`: %s, `T0`: 90}";
    private static final String LINE =
            "`equation`: `u'' = 0`, `left`: `u = a`, `right`: `u' = b`, `parameters`: {`a`: 0, `b`: 0, `unused`: 1}";
    private static final double[] ALONG_FIN =
            IntStream.rangeClosed(1, 10).mapToDouble(i -> i / 100.0).toArray();
    private static final double[] TENTHS =
            IntStream.rangeClosed(1, 9).mapToDouble(i -> i / 10.0).toArray();

    private final Service service;

    FitRouteTest(Service service) {
        this.service = service;
    }

    private static double fin(double h, double x) {
        double m = Math.sqrt(2 * h);
        return 20 + 80 * Math.cosh(m * (0.1 - x)) / Math.cosh(m * 0.1);
    }

    private static String set(String of, double[] x, DoubleUnaryOperator reading) {
        return "{`of`: `%s`, `x`: %s, `values`: %s}"
                .formatted(
                        of,
                        Arrays.toString(x),
                        Arrays.toString(DoubleStream.of(x).map(reading).toArray()));
    }

    private Reply fit(String problem, String names, String... sets) {
        return service.post(
                "/api/v1/fit",
                json("{`problem`: {%s}, `fit`: [%s], `data`: [%s]}"
                        .formatted(problem, names, String.join(", ", sets))));
    }

    private static void assertFound(JsonNode reply, String name, double truth) {
        assertThat(reply.get("values").get(name).asDouble()).as(name).isCloseTo(truth, withinPercentage(1e-4));
    }

    private static String warning(JsonNode reply, String code) {
        assertThat(reply.get("warnings").findValuesAsString("code")).containsExactly(code);
        return reply.at("/warnings/0/message").asString();
    }

    /** Readings (0, 1), (0.5, 3) and (1, 2) have the regression line 1.5 + x, with Sxx = 1/2 and a residual sum of 3/2. */
    @Test
    void aStraightLineHasTheFiguresOfLinearRegression() {
        JsonNode reply = fit(LINE, "`a`, `b`", "{`of`: `u`, `x`: [1, 0, 0.5], `values`: [2, 1, 3]}")
                .ok();
        assertFound(reply, "a", 1.5);
        assertFound(reply, "b", 1);
        assertThat(reply.at("/standardErrors/a").asDouble()).isCloseTo(Math.sqrt(1.5 * (1.0 / 3 + 0.5)), within(1e-7));
        assertThat(reply.at("/standardErrors/b").asDouble()).isCloseTo(Math.sqrt(3), within(1e-7));
        assertThat(reply.at("/correlation/a/b").asDouble()).isCloseTo(-Math.sqrt(0.6), within(1e-7));
        assertThat(reply.get("rms").asDouble()).isCloseTo(Math.sqrt(0.5), within(1e-7));
        assertThat(numbers(reply.at("/residuals/0"))).containsExactly(new double[] {-0.5, -0.5, 1}, within(1e-6));
        assertThat(reply.at("/solution/summary/max").asDouble()).isCloseTo(2.5, within(1e-6));
        assertThat(reply.get("warnings")).isEmpty();
    }

    @Test
    void sigmaWeighsTheReadingsAndIsNotRescaled() {
        JsonNode reply = fit(LINE, "`a`", "{`of`: `u(1)`, `values`: [1, 6], `sigma`: [3, 6]}")
                .ok();
        assertFound(reply, "a", 2);
        assertThat(reply.at("/standardErrors/a").asDouble()).isCloseTo(6 / Math.sqrt(5), within(1e-7));
        assertThat(reply.get("chiSquared").asDouble()).isCloseTo(5.0 / 9, within(1e-7));
        assertThat(reply.get("warnings")).isEmpty();
        assertThat(warning(
                        fit(LINE, "`a`", "{`of`: `u(1)`, `values`: [1, 6], `sigma`: [0.03, 0.06]}")
                                .ok(),
                        "ESTIMATE_UNRELIABLE"))
                .contains("75 times");
    }

    @Test
    void asManyReadingsAsParametersGiveNoErrors() {
        JsonNode reply = fit(LINE, "`a`, `b`", "{`of`: `u`, `x`: [0, 1], `values`: [2, 5]}")
                .ok();
        assertFound(reply, "b", 3);
        assertThat(reply.get("standardErrors")).isEmpty();
        assertThat(warning(reply, "ESTIMATE_UNRELIABLE")).contains("Give sigma");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-3, 1, 1e4, 1e5})
    void theStartMayBeFarOff(double start) {
        JsonNode reply = fit(FIN.formatted(start), "`h`, `T0`", set("T", ALONG_FIN, x -> fin(37, x)))
                .ok();
        assertFound(reply, "h", 37);
        assertFound(reply, "T0", 100);
    }

    @Test
    void parametersMayBeThirtyOrdersOfMagnitudeApart() {
        JsonNode reply = fit(
                        "`equation`: `D*c'' = 1e-12*c`, `left`: `c = N`, `right`: 0, `parameters`: {`D`: 1e-12, `N`: 1e17}",
                        "`D`, `N`",
                        set("c", TENTHS, x -> 3e18 * Math.sinh(5 * (1 - x)) / Math.sinh(5)))
                .ok();
        assertFound(reply, "D", 4e-14);
        assertFound(reply, "N", 3e18);
        assertThat(reply.get("warnings")).isEmpty();
    }

    /** A stiff spring acts like a clamp, so from these starts a long step leads to where K has no effect. */
    @ParameterizedTest
    @CsvSource({"1.08e9, 1.09e8", "1.34e9, 6.6e6"})
    void aParameterWithLittleEffectDoesNotRunOff(double stiffness, double spring) {
        double moment = 1e4 / 8 / (1 + 3 * 2e7 / 5e7);
        JsonNode reply = fit(
                        "`equation`: `(EI*w'')'' = 1e4`, `conditions`: [`w(0) = 0`, `w(1) = 0`, `EI*w''(0) = K*w'(0)`, `w''(1) = 0`], `parameters`: {`EI`: %s, `K`: %s}"
                                .formatted(stiffness, spring),
                        "`EI`, `K`",
                        set(
                                "w",
                                TENTHS,
                                x -> x
                                        * (1e4 / 24 * (1 - 2 * x * x + x * x * x) - moment / 6 * (2 - 3 * x + x * x))
                                        / 2e7))
                .ok();
        assertFound(reply, "EI", 2e7);
        assertFound(reply, "K", 5e7);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, -1e-9, 50, -50})
    void aParameterMayStartTinyOrWithTheWrongSign(double start) {
        JsonNode reply = fit(
                        "`equation`: `u'' = 0`, `left`: 1, `right`: `u' = b`, `parameters`: {`b`: " + start + "}",
                        "`b`",
                        set("u", TENTHS, x -> 1 - 2 * x))
                .ok();
        assertFound(reply, "b", -2);
    }

    /** Bratu's problem has no solution past k = 3.5138, where the first full step from k = 2 would lead. */
    @Test
    void aTrialWithNoSolutionShortensTheStep() {
        double t = 1.1;
        JsonNode reply = fit(
                        "`equation`: `u'' + k*exp(u) = 0`, `left`: 0, `right`: 0, `parameters`: {`k`: 2}",
                        "`k`",
                        set("u", TENTHS, x -> 2 * Math.log(Math.cosh(t) / Math.cosh(t * (2 * x - 1)))))
                .ok();
        assertFound(reply, "k", 8 * Math.pow(t / Math.cosh(t), 2));
    }

    @Test
    void readingsThatLieBeyondAFoldAreRefused() {
        JsonNode refusal = fit(
                        "`equation`: `u'' + k*exp(u) = 0`, `left`: 0, `right`: 0, `parameters`: {`k`: 2}",
                        "`k`",
                        "{`of`: `u`, `x`: [0.4, 0.5], `values`: [2.9, 3]}")
                .refused(422, "NOT_CONVERGED");
        assertThat(refusal.get("detail").asString()).contains("k = 3.5138");
    }

    @Test
    void thePlaceOfAJumpAndALengthAreFoundFromSeveralQuantities() {
        double flux = 1 / (0.43 + (1.3 - 0.43) / 4);
        JsonNode reply = fit(
                        "`equation`: `(if(x < a, 1, k)*u')' = 0`, `domain`: [0, `L`], `left`: 0, `right`: 1, `parameters`: {`a`: 0.55, `k`: 2, `L`: 1}",
                        "`a`, `k`, `L`",
                        set("u", TENTHS, x -> flux * (x < 0.43 ? x : 0.43 + (x - 0.43) / 4)),
                        "{`of`: `u'(0)`, `values`: [" + flux + "]}")
                .ok();
        assertFound(reply, "a", 0.43);
        assertFound(reply, "k", 4);
        assertFound(reply, "L", 1.3);
    }

    @Test
    void aNonlinearSystemOnAnInfiniteIntervalIsFitted() {
        JsonNode reply = fit(
                        "`equations`: [`f'' = 2*b^2*f*(f^2 - 1)`, `g' = c*f'`], `domain`: [0, `inf`], `conditions`: [`f(0) = 0`, `f(inf) = 1`, `g(0) = 0`], `parameters`: {`b`: 1, `c`: 1}",
                        "`b`, `c`",
                        set("f'", TENTHS, x -> 2 / Math.pow(Math.cosh(2 * x), 2)),
                        set("g", new double[] {0.5, 30}, x -> -3 * Math.tanh(2 * x)))
                .ok();
        assertFound(reply, "b", 2);
        assertFound(reply, "c", -3);
    }

    @Test
    void aRatioIsNamedAndTheOtherParametersKeepTheirErrors() {
        String readings = set("T", ALONG_FIN, x -> fin(37, x) + 0.1 * Math.sin(1e3 * x));
        JsonNode reply = fit(FIN.formatted(100), "`h`, `k`, `T0`", readings).ok();
        JsonNode without = fit(FIN.formatted(100), "`h`, `T0`", readings).ok();
        assertThat(warning(reply, "NOT_IDENTIFIABLE")).contains("h and k apart", "only h/k");
        assertThat(reply.get("standardErrors").propertyNames()).containsExactly("T0");
        assertThat(reply.at("/standardErrors/T0").asDouble())
                .isCloseTo(without.at("/standardErrors/T0").asDouble(), withinPercentage(1e-3));
        assertFound(
                without,
                "h",
                200 * reply.at("/values/h").asDouble() / reply.at("/values/k").asDouble());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"a + 2*b|only a + 2*b.", "a*sqrt(b)|only a*b^0.5.", "a + max(b, 9) - 9|do not depend on b."})
    void otherCombinationsAreNamedToo(String source, String words) {
        JsonNode reply = fit(
                        "`equation`: `u'' = " + source
                                + "`, `left`: 0, `right`: 0, `parameters`: {`a`: 1.3, `b`: 0.77}",
                        "`a`, `b`",
                        set("u", TENTHS, x -> 2 * x * (x - 1)))
                .ok();
        assertThat(warning(reply, "NOT_IDENTIFIABLE")).contains(words);
    }

    /** The t distribution with 38 degrees of freedom puts 67.6% within one standard error, and the normal one 68.3%. */
    @Test
    void intervalsOfOneStandardErrorHoldTheTruthAsOftenAsTheyShould() {
        Random random = new Random(1);
        double[] x = IntStream.rangeClosed(1, 40).mapToDouble(i -> i / 400.0).toArray();
        Map<String, Double> truths = Map.of("h", 37.0, "T0", 100.0);
        Map<String, Integer> held = new HashMap<>();
        for (int k = 0; k < 500; k++) {
            String readings = set("T", x, at -> fin(37, at) + 0.3 * random.nextGaussian());
            JsonNode reply = fit(
                            FIN.formatted(50) + ", `at`: [0]",
                            "`h`, `T0`",
                            k % 2 == 0
                                    ? readings
                                    : readings.replace("}", ", `sigma`: " + Collections.nCopies(x.length, 0.3) + "}"))
                    .ok();
            truths.forEach((name, truth) -> held.merge(
                    name,
                    Math.abs(reply.get("values").get(name).asDouble() - truth)
                                    <= reply.get("standardErrors").get(name).asDouble()
                            ? 1
                            : 0,
                    Integer::sum));
        }

        assertThat(held)
                .allSatisfy((name, count) -> assertThat(count / 500.0).as(name).isBetween(0.63, 0.73));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "`a`, `b`|{`of`: `u`, `x`: [0.5], `values`: [1]}|/data|fewer readings (1) than parameters",
                "`c`|{`of`: `u`, `x`: [0.5], `values`: [1]}|/fit/0|problem.parameters",
                "`a`, `a`|{`of`: `u`, `x`: [0, 1], `values`: [1, 2]}|/fit/1|twice",
                "`unused`|{`of`: `u`, `x`: [0.5], `values`: [1]}|/fit/0|Nothing in the problem",
                "`a`|{`of`: `v`, `x`: [0.5], `values`: [1]}|/data/0/of|v",
                "`a`|{`of`: `u`, `values`: [1]}|/data/0/x|varies along",
                "`a`|{`of`: `u`, `x`: [0.5]}|/data/0/values|",
                "`a`|{`of`: `u`, `x`: [0.5], `values`: [1, 2]}|/data/0/x|one for each",
                "`a`|{`of`: `u`, `x`: [0.5], `values`: [1], `sigma`: [0]}|/data/0/sigma/0|greater than zero",
                "`a`|{`of`: `u(0)`, `values`: [1], `sigma`: [1]}, {`of`: `u(1)`, `values`: [1]}|/data/1/sigma|every set or in none",
                "`a`|{`of`: `u`, `x`: [0], `values`: [1]}, {`of`: `u'`, `x`: [1, 2], `values`: [1, 1]}|/data/1/x/1|outside the domain",
                "`a`|null|/data/0|",
                "null|{`of`: `u(0)`, `values`: [1]}|/fit/0|",
                "|{`of`: `u(0)`, `values`: [1]}|/fit|",
                "`a`||/data|",
            })
    void aFaultIsPointedAt(String names, String sets, String pointer, String words) {
        assertFault(
                fit(LINE, Objects.toString(names, ""), Objects.toString(sets, "")),
                pointer,
                Objects.toString(words, ""));
    }
}
