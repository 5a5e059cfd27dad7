package io.twopoint.web.eigen;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.twopoint.core.TimeLimitExceeded;
import io.twopoint.web.Reply;
import io.twopoint.web.Requests;
import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** What the reference cases and the search leave out: shapes, outputs, awkward spectra and refusals. */
@ExtendWith(RunningService.class)
class EigenvaluesRouteTest {
    private static final String STRING = "`equation`: `u'' + z*u = 0`, `left`: 0, `right`: 0";
    private static final String HINGED = "`conditions`: [`w(0) = 0`, `w''(0) = 0`, `w(1) = 0`, `w''(1) = 0`]";

    private final Service service;

    EigenvaluesRouteTest(Service service) {
        this.service = service;
    }

    private Reply post(String problem, String rest) {
        return service.post(
                "/api/v1/eigenvalues",
                Requests.json("{`problem`: {" + problem + "}, `eigenvalue`: `z`" + (rest.isEmpty() ? "" : ", " + rest)
                        + "}"));
    }

    private JsonNode expect(String problem, double near, int count, Stream<Complex> values) {
        KnownSpectrum known = KnownSpectrum.nearest(problem, new Complex(near), count, values);
        JsonNode reply = service.post("/api/v1/eigenvalues", known.request()).ok();
        assertThat(known.faults(reply)).isEmpty();
        return reply;
    }

    private static Stream<Complex> real(double... values) {
        return DoubleStream.of(values).mapToObj(Complex::new);
    }

    private static List<String> codes(JsonNode reply) {
        return reply.get("warnings").findValuesAsString("code");
    }

    private static void assertCurve(JsonNode mode, String path, String name, DoubleUnaryOperator exact) {
        double error = mode.at("/solution/error/of/" + name).asDouble();
        assertThat(error).isLessThan(1e-7);
        assertThat(Requests.numbers(mode.at("/solution/" + path)))
                .containsExactly(
                        DoubleStream.of(Requests.numbers(mode.at("/solution/x")))
                                .map(exact)
                                .toArray(),
                        within(error + 1e-14));
    }

    @Test
    void aBeamsModesAreScaledAndHaveTheirOutputs() {
        JsonNode modes = expect(
                        "`equation`: `w'''' = z^4*w`, `outputs`: {`mass`: `integral(w^2)`, `frequency`: `z^2`}, "
                                + HINGED,
                        0,
                        3,
                        real(PI, 2 * PI, 3 * PI))
                .get("modes");
        for (int k = 1; k <= 3; k++) {
            double wave = k * PI;
            JsonNode mode = modes.get(k - 1);
            assertCurve(mode, "u", "w", x -> Math.sin(wave * x));
            assertThat(mode.at("/solution/values/mass").asDouble())
                    .isCloseTo(0.5, within(mode.at("/solution/error/of/mass").asDouble()));
            assertThat(mode.at("/solution/values/frequency").asDouble())
                    .isCloseTo(
                            wave * wave,
                            within(mode.at("/solution/error/of/frequency").asDouble() + 1e-14));
        }
    }

    @Test
    void aComplexModeHasBothParts() {
        JsonNode modes = expect(
                        "`equation`: `u' = z*u`, `conditions`: [`periodic`]",
                        0,
                        3,
                        Stream.of(0, 1, -1).map(k -> new Complex(0, 2 * PI * k)))
                .get("modes");
        assertThat(modes.findValues("imaginary")).filteredOn(JsonNode::isNumber).hasSize(3);
        assertCurve(modes.get(1), "u", "u", x -> Math.cos(2 * PI * x));
        assertCurve(modes.get(1), "imaginary/u", "u", x -> Math.sin(2 * PI * x));
    }

    @Test
    void theTwoModesOfADoubleEigenvalueAreIndependent() {
        JsonNode modes = expect(
                        "`equation`: `u'' + z*u = 0`, `domain`: [0, `2*pi`], `conditions`: [`periodic`], `at`: [0, 1.5707963267948966]",
                        1,
                        2,
                        real(1, 1))
                .get("modes");
        double[] a = Requests.numbers(modes.at("/0/solution/u"));
        double[] b = Requests.numbers(modes.at("/1/solution/u"));
        assertThat(Math.abs(a[0] * b[1] - a[1] * b[0])).isCloseTo(1, within(1e-7));
    }

    @Test
    void aModeInWhichTheFirstUnknownVanishesIsScaledByTheNext() {
        JsonNode reply = expect(
                "`equations`: [`a'' + z*a = 0`, `2*b'' + z*b = 0`], `conditions`: [`a(0) = 0`, `a(1) = 0`, `b(0) = 0`, `b(1) = 0`]",
                0,
                2,
                real(PI * PI, 2 * PI * PI));
        assertCurve(reply.at("/modes/1"), "curves/b", "b", x -> Math.sin(PI * x));
        assertThat(codes(reply)).isEmpty();
    }

    @Test
    void anEightfoldEigenvalueIsListedEightTimes() {
        expect(
                "`equations`: [`a'' + z*a = 0`, `b'' + z*b = 0`, `c'' + z*c = 0`, `d'' + z*d = 0`], `conditions`: [`periodic`], `at`: [0]",
                0,
                13,
                IntStream.rangeClosed(-2, 2)
                        .boxed()
                        .flatMap(k -> Collections.nCopies(4, new Complex(4 * PI * PI * k * k)).stream()));
    }

    @Test
    void eigenvaluesThatSpanTenOrdersOfMagnitude() {
        String conditions = Stream.of(0, 2, 4, 6)
                .flatMap(order -> Stream.of("(0)", "(1)").map(end -> "`u" + "'".repeat(order) + end + " = 0`"))
                .collect(Collectors.joining(", "));
        expect(
                "`equation`: `u" + "'".repeat(8) + " = z*u`, `at`: [0], `conditions`: [" + conditions + "]",
                0,
                20,
                IntStream.rangeClosed(1, 20).mapToObj(k -> new Complex(Math.pow(k * PI, 8))));
    }

    @Test
    void criticalDampingIsTooSensitiveForTheToleranceAndSaysSo() {
        assertThat(codes(expect("`equation`: `u'' = (z^2 + 2*pi*z)*u`, `left`: 0, `right`: 0", 0, 2, real(-PI, -PI))))
                .containsExactly("ILL_CONDITIONED");
    }

    @Test
    void shapesThatRoundingMixesSaySo() {
        JsonNode reply = post(
                        "`equation`: `-u'' + (x^4 - 25*x^2)*u = z*u`, `domain`: [`-inf`, `inf`], `left`: 0, `right`: 0",
                        "`count`: 1")
                .ok();
        assertThat(codes(reply)).containsExactly("ILL_CONDITIONED");
        assertThat(reply.at("/modes/0/solution/error/of/u").asDouble()).isGreaterThan(1);
    }

    @Test
    void anEigenvalueThatIsOnlyInTheConditionsHasFewModes() {
        expect(
                "`equation`: `u'' = u`, `conditions`: [`u'(0) = -z*u(0)`, `u'(1) = z*u(1)`]",
                0,
                4,
                real(Math.tanh(0.5), 1 / Math.tanh(0.5)));
    }

    @Test
    void aSystemsContinuumIsNotListed() {
        expect(
                "`equations`: [`-p'' + (1 - 6*sech(x)^2)*p = z*p`, `-q'' + (1.5 - 2*sech(x)^2)*q + 0.1*p = z*q`], `domain`: [`-inf`, `inf`],"
                        + " `conditions`: [`p(-inf) = 0`, `q(-inf) = 0`, `p(inf) = 0`, `q(inf) = 0`]",
                0,
                4,
                real(0, 0.5, -3));
    }

    @Test
    void aWeightOfBothSignsGivesModesOfBothSignsWithNoIndex() {
        double wave = 2.365020372431352; // the first root of tan k + tanh k = 0
        JsonNode reply = expect(
                "`equation`: `u'' + z*sign(x)*u = 0`, `domain`: [-1, 1], `left`: 0, `right`: 0",
                1,
                2,
                real(wave * wave, -wave * wave));
        assertThat(codes(reply)).isEmpty();
    }

    @Test
    void aNegativeSquareHasAnImaginaryRoot() {
        JsonNode modes = post(
                        "`equation`: `u'' + (z^2 + 20)*u = 0`, `left`: 0, `right`: 0, `outputs`: {`twice`: `2*z`}",
                        "`count`: 2")
                .ok()
                .get("modes");
        assertThat(modes.at("/0/imaginary").asDouble()).isCloseTo(Math.sqrt(20 - PI * PI), within(1e-12));
        assertThat(modes.at("/0/solution/imaginary/values/twice").asDouble())
                .isCloseTo(2 * Math.sqrt(20 - PI * PI), within(1e-12));
        assertThat(modes.at("/1/value").asDouble()).isCloseTo(Math.sqrt(4 * PI * PI - 20), within(1e-12));
    }

    @Test
    void theRootOfAZeroEigenvalueIsZero() {
        JsonNode modes = post("`equation`: `u'' + u'/x + z^2*u = 0`, `left`: `u' = 0`, `right`: `u' = 0`", "`count`: 1")
                .ok()
                .get("modes");
        assertThat(modes.at("/0/value").asDouble()).isZero();
        assertThat(modes.get(0).has("imaginary")).isFalse();
    }

    @Test
    void aWellThatLeaksHasNoModes() {
        JsonNode reply = post(
                        "`equation`: `-u'' + (x^2 - 0.1*x^3)*u = z*u`, `domain`: [`-inf`, `inf`], `left`: 0, `right`: 0",
                        "")
                .ok();
        assertThat(reply.get("modes")).isEmpty();
        assertThat(reply.at("/warnings/0/message").asString()).contains("falls without bound");
    }

    /** Each span is hinged at both ends in the first mode, and clamped at one in the second, where tan z = tanh z. */
    @Test
    void aSupportsReactionIsAnUnknown() {
        expect(
                "`equations`: [`w'''' = z^4*w + R*delta(x - 1)`, `R' = 0`], `domain`: [0, 2],"
                        + " `conditions`: [`w(0) = 0`, `w''(0) = 0`, `w(1) = 0`, `w(2) = 0`, `w''(2) = 0`]",
                0,
                2,
                real(PI, 3.926602312047919));
    }

    @Test
    void nearIsNotDroppedInSilence() {
        assertThat(codes(post(STRING, "`near`: 100").ok())).containsExactly("UNUSED_INPUT");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "`equation`: `u'' + z*u^2 = 0`, `left`: 0, `right`: 0 | /problem/equation | linear",
                "`equation`: `u'' + z*u = 0`, `left`: 0, `right`: 1 | /problem/right | homogeneous",
                "`equation`: `u'' + exp(z)*u = 0`, `left`: 0, `right`: 0 | /problem/equation | whole powers",
                "`equation`: `u'' + i*z*conj(u) = 0`, `left`: 0, `right`: 0 | /problem/equation | linear",
                "`equation`: `u'' + u = 0`, `left`: 0, `right`: 0 | /eigenvalue | does not use",
                "`equation`: `u'' + z*u = 0`, `domain`: [0, `z`], `left`: 0, `right`: 0 | /problem/domain | Scale the variable",
                "`equation`: `u'' + z*u = 0`, `conditions`: [`u(0) = 0`, `u(1) = 0`, `u'(0) = 1`] | /problem/conditions | needs 2 conditions",
                STRING + ", `guess`: 1 | /problem/guess | no guess"
            })
    void whatIsNoEigenvalueProblemIsRefused(String problem, String pointer, String words) {
        assertThat(Requests.faults(post(problem, "")))
                .anyMatch(fault -> fault.startsWith(pointer + ": ") && fault.contains(words));
    }

    @Test
    void theChoiceOfModesIsChecked() {
        Requests.assertFault(post(STRING, "`count`: 201"), "/count", "200");
        Requests.assertFault(post(STRING, "`first`: -1"), "/first", "from 0");
        Requests.assertFault(post(STRING, "`near`: `2*z`"), "/near", "cannot hold");
        Requests.assertFault(post("`equation`: `w'''' = z*w`, " + HINGED, "`first`: 3"), "/first", "Use near");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "`equation`: `u'' + u'/x + z*u = 0`, `left`: 0, `right`: 0 | bounded(0)",
                "`equation`: `-u'' - u/x^2 = z*u`, `left`: 0, `right`: 0 | oscillates without end",
                "`equation`: `-u'' + u/(x - 0.3)^2 = z*u`, `left`: 0, `right`: 0 | too singular",
                "`equation`: `u'' - 2*x*u' + z*u = 0`, `domain`: [`-inf`, `inf`], `left`: 0, `right`: 0 | does not tend to zero",
                "`equation`: `u'' + z*u = 0`, `conditions`: [`u(0) = 0`, `2*u(0) = 0`] | repeats another"
            })
    void aProblemWithNoProperSpectrumIsRefused(String problem, String words) {
        Reply reply = post(problem, "");
        assertThat(reply.status()).as(reply::text).isEqualTo(422);
        assertThat(reply.json().get("detail").asString()).contains(words);
    }

    @Test
    void theTimeLimitHoldsAndModesAreCounted() {
        try (Service own = Service.start("server.address=127.0.0.1", "bvp.limits.time=1s")) {
            String request =
                    "{`problem`: {`equation`: `w'''' = i*z*w`, " + HINGED + "}, `eigenvalue`: `z`, `count`: %d}";
            assertThat(own.post("/api/v1/eigenvalues", Requests.json(request.formatted(200)))
                            .json()
                            .path("code")
                            .asString())
                    .isEqualTo(TimeLimitExceeded.CODE);
            own.post(
                            "/api/v1/eigenvalues",
                            Requests.json("{`problem`: {" + STRING + "}, `eigenvalue`: `z`, `count`: 1}"))
                    .ok();
            assertThat(own.metric("bvp_nodes_total").orElseThrow()).isPositive();
        }
    }
}
