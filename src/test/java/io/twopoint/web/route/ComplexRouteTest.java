package io.twopoint.web.route;

import static io.twopoint.web.Requests.assertFault;
import static io.twopoint.web.Requests.json;
import static io.twopoint.web.Requests.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.twopoint.web.Reply;
import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Complex problems against closed forms, which Hipparchus evaluates. */
@ExtendWith(RunningService.class)
class ComplexRouteTest {
    private static final double TOLERANCE = 1e-8;
    private static final Complex I = Complex.I;

    private final Service service;

    ComplexRouteTest(Service service) {
        this.service = service;
    }

    private Reply post(String route, String fields) {
        return service.post("/api/v1/" + route, json("{" + fields + "}"));
    }

    private JsonNode solve(String fields) {
        return post("solve", fields).ok();
    }

    /** The curve at this pointer is right to the tolerance, and to twice its stated error. */
    private static void assertCurve(JsonNode reply, String pointer, String name, DoubleFunction<Complex> exact) {
        double[] x = numbers(reply.get("x"));
        double[] re = numbers(reply.at(pointer));
        double[] im = numbers(reply.at("/imaginary" + pointer));
        double size = 0;
        double error = 0;
        for (int k = 0; k < x.length; k++) {
            size = Math.max(size, exact.apply(x[k]).norm());
            error = Math.max(
                    error, exact.apply(x[k]).subtract(new Complex(re[k], im[k])).norm());
        }
        double stated = reply.at("/error/of").required(name).asDouble();
        assertThat(error).isLessThanOrEqualTo(TOLERANCE * size).isLessThanOrEqualTo(2 * stated + 1e-14 * size);
        assertThat(reply.get("warnings")).isEmpty();
    }

    private static void assertValue(JsonNode reply, String name, Complex exact) {
        Complex found = new Complex(
                reply.at("/values").required(name).asDouble(),
                reply.at("/imaginary/values").required(name).asDouble());
        assertThat(found.subtract(exact).norm()).isLessThanOrEqualTo(TOLERANCE * exact.norm());
    }

    @Test
    void aThermalWaveDecaysIntoAHalfSpace() {
        JsonNode reply = solve(
                "`equation`: `u'' = 2*i*u`, `domain`: [0, `inf`], `left`: 1, `right`: 0, `outputs`: {`Z`: `-u(0)/u'(0)`}");
        assertCurve(reply, "/u", "u", x -> new Complex(-x, -x).exp());
        assertValue(reply, "Z", new Complex(0.5, -0.5));
    }

    @Test
    void aComplexUHasADerivativeAndAnExactErrorButNoSummary() {
        JsonNode reply = solve(
                "`reaction`: -400, `left`: 1, `right`: `u' = 20*i*u`, `exact`: `exp(20*i*x) + 0.25*i`, `include`: [`derivative`, `exact`], `at`: [0.3]");
        assertCurve(reply, "/u", "u", x -> I.multiply(20 * x).exp());
        assertThat(reply.at("/derivative/0").asDouble()).isCloseTo(-20 * Math.sin(6), within(1e-6));
        assertThat(reply.at("/imaginary/derivative/0").asDouble()).isCloseTo(20 * Math.cos(6), within(1e-6));
        assertThat(reply.at("/imaginary/exact/0").asDouble()).isCloseTo(Math.sin(6) + 0.25, within(1e-12));
        assertThat(reply.at("/error/actual").asDouble()).isCloseTo(0.25, within(1e-7));
        assertThat(reply.has("summary")).isFalse();
    }

    /** Womersley's flow in a pipe is (1 - J0(βr) / J0(β)) / (iα²), with β² = -iα². */
    @ParameterizedTest
    @ValueSource(strings = {"bounded(0)", "w'(0) = 0"})
    void pulsingFlowStaysFiniteOnTheAxis(String axis) {
        JsonNode reply = solve(
                "`equation`: `w'' + w'/r - 25*i*w = -1`, `variable`: `r`, `conditions`: [`" + axis + "`, `w(1) = 0`]");
        assertCurve(
                reply,
                "/u",
                "w",
                r -> Complex.ONE
                        .subtract(besselSeries(r).divide(besselSeries(1)))
                        .divide(I.multiply(25)));
    }

    private static Complex besselSeries(double r) {
        Complex sum = Complex.ZERO;
        Complex term = Complex.ONE;
        for (int k = 1; k < 40; k++) {
            sum = sum.add(term);
            term = term.multiply(I.multiply(25 * r * r / (4.0 * k * k)));
        }
        return sum;
    }

    @Test
    void aNonlinearTermNeedNotBeAnalytic() {
        JsonNode reply = solve(
                "`equation`: `p'' + (21 + p*conj(p))*p = 0`, `conditions`: [`p(0) = 2`, `p'(1) = 5*i*p(1)`], `guess`: `2*exp(4.9*i*x)`");
        assertCurve(reply, "/u", "p", x -> I.multiply(5 * x).exp().multiply(2));
    }

    @Test
    void aSystemHasBothPartsOfEachCurve() {
        JsonNode reply = solve(
                "`equations`: [`f'' = -g`, `g' = i*f`], `conditions`: [`f(0) = 1`, `f'(0) = i`, `g(1) = exp(i)`], `include`: [`derivative`]");
        assertCurve(reply, "/curves/g", "g", x -> I.multiply(x).exp());
        assertCurve(reply, "/curves/f'", "f'", x -> I.multiply(x).exp().multiply(I));
        assertThat(reply.get("curves").propertyNames()).containsExactly("f", "g", "f'");
    }

    /** cot k = i/2 at an absorbing end. */
    @Test
    void aParameterToBeFoundIsComplex() {
        JsonNode reply = solve(
                "`equation`: `u'' + k^2*u = 0`, `solveFor`: [`k`], `parameters`: {`k`: 1.5}, `guess`: `sin(k*x)/k`,"
                        + " `conditions`: [`u(0) = 0`, `u'(0) = 1`, `u'(1) = 0.5*i*k*u(1)`]");
        assertValue(reply, "k", new Complex(Math.PI / 2, -Math.log(3) / 2));
    }

    @Test
    void aFreeEndStaysRealAndTakesOneRealCondition() {
        JsonNode reply = solve(
                "`equation`: `u'' = 2*i*u`, `domain`: [0, `L`], `solveFor`: [`L`], `conditions`: [`u(0) = 1`, `u'(0) = -1 - i`, `abs(u(L)) = 0.5`]");
        assertThat(reply.at("/values/L").asDouble()).isCloseTo(Math.log(2), within(TOLERANCE));
        assertThat(reply.get("imaginary").has("values")).isFalse();
    }

    @Test
    void aPartThatIsZeroOrTinyIsMeasuredAgainstTheWhole() {
        JsonNode reply = solve(
                "`equation`: `(1 + i)*u'' = (1 + i)*6*u^2`, `left`: 1, `right`: 0.25, `outputs`: {`J`: `conj(u)*u'*i`}");
        assertCurve(reply, "/u", "u", x -> new Complex(Math.pow(1 + x, -2)));
        assertCurve(reply, "/curves/J", "J", x -> I.multiply(-2 * Math.pow(1 + x, -5)));
    }

    @Test
    void aComplexOutputLeavesARealProblemReal() {
        JsonNode reply = solve("`left`: 0, `right`: 1, `outputs`: {`F`: `integral(u*exp(-i*x))`, `c`: `u + i`}");
        assertValue(reply, "F", new Complex(1, 1).multiply(I.negate().exp()).subtract(1));
        assertCurve(reply, "/curves/c", "c", x -> new Complex(x, 1));
        assertThat(reply.get("imaginary").has("u")).isFalse();
        assertThat(reply.at("/summary/max").asDouble()).isCloseTo(1, within(TOLERANCE));
    }

    @Test
    void aProblemThatIsRealInTheEndTakesAFixedMesh() {
        JsonNode typed = solve("`source`: `re(exp(i*x))`, `left`: 0, `right`: `abs(3 + 4*i)`, `n`: 8");
        assertThat(numbers(typed.get("u")))
                .containsExactly(
                        numbers(solve("`source`: `cos(x)`, `left`: 0, `right`: 5, `n`: 8")
                                .get("u")),
                        within(1e-14));
        assertThat(typed.has("imaginary")).isFalse();
    }

    @Test
    void aComplexGuessFindsAComplexSolutionOfARealProblem() {
        JsonNode reply = solve("`equation`: `u'^2 = -1`, `conditions`: [`u(0) = 0`], `guess`: `0.8*i*x`");
        assertCurve(reply, "/u", "u", I::multiply);
    }

    @Test
    void aLogarithmOfAnUnknownKeepsToThePrincipalBranch() {
        JsonNode reply = solve(
                "`equation`: `u' = 2*i`, `conditions`: [`u(0) = 0`], `outputs`: {`w`: `(log(exp(u)*exp(u^3)))(1)`}");
        assertValue(reply, "w", I.multiply(2 * Math.PI - 6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            `equation`: `u'' = i`, `parameters`: {`i`: 2}, `left`: 0, `right`: 1
            `equation`: `i'' = 2`, `left`: 0, `right`: 1
            `equation`: `(2*i)'' = 4`, `left`: 0, `right`: 1
            `equation`: `u'' = 2 + 0*i`, `variable`: `i`, `left`: 0, `right`: 1
            `equation`: `u'' = i`, `definitions`: {`i`: `2`}, `left`: 0, `right`: 1
            `equation`: `u'' = re*im`, `parameters`: {`re`: 1, `im`: 2}, `left`: 0, `right`: 1
            """)
    void aCallersOwnNameWins(String fields) {
        JsonNode reply = solve(fields + ", `at`: [0.5]");
        assertThat(reply.at("/u/0").asDouble()).isCloseTo(0.25, within(TOLERANCE));
        assertThat(reply.has("imaginary")).isFalse();
    }

    @Test
    void aPhaseMayWrapRound() {
        JsonNode reply = solve(
                "`equation`: `u'' = 2*i*u`, `domain`: [0, `inf`], `left`: 1, `right`: 0, `outputs`: {`lag`: `-arg(u)*180/pi`}, `at`: [1, 4]");
        assertThat(numbers(reply.at("/curves/lag")))
                .containsExactly(
                        new double[] {Math.toDegrees(1), Math.toDegrees(4) - 360},
                        within(reply.at("/error/of/lag").asDouble()));
        assertThat(reply.get("warnings")).isEmpty();
        assertThat(reply.get("imaginary").has("curves")).isFalse();
    }

    /** u is sinh(kx) / sinh(k), or its mirror image, with k = 1 + i. */
    @ParameterizedTest
    @CsvSource({"0, 1, 0", "1, 0, 1"})
    void aPhaseAtAZeroEndIsItsLimit(int left, int right, int zero) {
        JsonNode reply =
                solve("`equation`: `u'' = 2*i*u`, `left`: %d, `right`: %d, `outputs`: {`phase`: `arg(u)`}, `at`: [%d]"
                        .formatted(left, right, zero));
        Complex k = new Complex(1, 1);
        assertThat(reply.at("/curves/phase/0").asDouble())
                .isCloseTo(k.divide(k.sinh()).getArgument(), within(TOLERANCE));
        assertThat(reply.get("warnings")).isEmpty();
    }

    @Test
    void aPhaseWhereTheWaveHasDiedOutComesWithAWarning() {
        JsonNode reply = solve(
                "`equation`: `u'' = 2e4*i*u`, `left`: 1, `right`: 0, `outputs`: {`phase`: `arg(u)`}, `at`: [0.9]");
        assertThat(reply.at("/warnings/0/code").asString()).isEqualTo("ILL_CONDITIONED");
        assertThat(reply.at("/error/of/phase").asDouble()).isEqualTo(Math.PI);
    }

    @Test
    void sweepsAndContinuationsFollowAComplexSolution() {
        String problem = "`equation`: `u' = i*a*u^2`, `conditions`: [`u(0) = 1`]";
        JsonNode results = post("sweep", "`problem`: {" + problem + "}, `parameter`: `a`, `values`: [0, 2, 5]")
                .ok()
                .get("results");
        assertThat(results).hasSize(3);
        for (JsonNode result : results) {
            double a = result.get("value").asDouble();
            assertCurve(result.get("solution"), "/u", "u", x -> new Complex(1, -a * x).reciprocal());
        }
        JsonNode stepped = solve(problem + ", `parameters`: {`a`: 20}, `continuation`: {`parameter`: `a`, `from`: 0}");
        assertCurve(stepped, "/u", "u", x -> new Complex(1, -20 * x).reciprocal());
    }

    /** The end value is exp(ikL), and L moves the domain. */
    @Test
    void sensitivitiesHaveBothParts() {
        JsonNode reply = solve(
                "`equation`: `u' = i*k*u`, `parameters`: {`k`: 2, `L`: 1}, `domain`: [0, `L`], `conditions`: [`u(0) = 1`],"
                        + " `outputs`: {`end`: `u(L)`}, `sensitivities`: [`L`]");
        assertThat(reply.at("/sensitivities/L/values/end").asDouble()).isCloseTo(-2 * Math.sin(2), within(1e-7));
        assertThat(reply.at("/imaginary/sensitivities/L/values/end").asDouble())
                .isCloseTo(2 * Math.cos(2), within(1e-7));
    }

    @Test
    void aFileHasTwoColumnsForEachComplexCurve() {
        String fields = "`left`: 0, `right`: `6 + 8*i`, `at`: [0.5], `outputs`: {`size`: `abs(u)`, `q`: `i*u`}";
        List<String> lines = post("solve.csv", fields).text().lines().toList();
        assertThat(lines.get(0)).isEqualTo("x,u.re,u.im,size,q.re,q.im");
        assertThat(Stream.of(lines.get(1).split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(new double[] {0.5, 3, 4, 5, -4, 3}, within(1e-12));
        Reply npy = post("solve.npy", fields);
        assertThat(npy.header("Bvp-Columns")).isEqualTo("x, u.re, u.im, size, q.re, q.im");
        assertThat(npy.text()).contains("(1, 6)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            `equation`: `u'' = i*max(u, 0)`                                      | /equation  | no order
            `equation`: `u'' = if(u > 0, i, 0)`                                  | /equation  | no order
            `advection`: `min(i*x, 1)`                                           | /advection | no order
            `equation`: `u'' = i*k(u)`, `tables`: {`k`: {`x`: [0, 1], `values`: [1, 2]}} | /equation | A table takes a real
            `equation`: `u'' = erf(i*x)`                                         | /equation  | erf takes a real
            `equation`: `u'' = i*u`, `outputs`: {`m`: `max(u)`}                  | /outputs/m | no order
            `equation`: `u'' = i*u`, `outputs`: {`m`: `u(i)`}                    | /outputs/m | A point
            `equation`: `u'' = i*u`, `domain`: [0, `i`]                          | /domain/1  | A real value is needed
            `equation`: `u'' = i*u`, `n`: 10                                     | /n         | only the adaptive scheme
            `equation`: `re(u'') = i`                                            | /equation  | only one real relation
            `equation`: `u'' = u`, `exact`: `i*x`                                | /exact     | The problem is real
            """)
    void whatHasNoComplexMeaningIsRefused(String fields, String pointer, String words) {
        assertFault(post("solve", fields + ", `left`: 0, `right`: 1"), pointer, words);
    }

    @Test
    void conditionsAreCountedInComplexOnes() {
        assertFault(
                post("solve", "`equation`: `u'' = i*u`, `conditions`: [`u(0) = 1`, `abs(u(1)) = 1`]"),
                "/conditions",
                "needs 2 complex conditions (2 for u), but has 1.5");
    }

    /**
     * Each problem is a u'' + b u' + c u + g(u) = f with random complex coefficients and a Robin condition, where f is made
     * so that a sum of two exponentials solves it.
     */
    @Test
    void manufacturedProblemsMeetTheirStatedErrors() {
        List<String> terms = List.of(
                "0",
                "0.1*U^2",
                "0.1*abs(U)^2*U",
                "0.2*conj(U)",
                "0.1*sin(U/4)",
                "sqrt(20 + U)",
                "log(20 + U)",
                "(20 + U)^(i/2)",
                "1/(U - 20*i)",
                "tanh(U/20)");
        SplittableRandom random = new SplittableRandom(15);
        for (int k = 0; k < Integer.getInteger("complex.problems", 60); k++) {
            Complex p = new Complex(random.nextDouble(-8, 1), random.nextDouble(-30, 30));
            Complex q = new Complex(random.nextDouble(-1, 1), random.nextDouble(-3, 3));
            Complex weight = draw(random).multiply(Math.pow(10, random.nextDouble(-3, 0)));
            String term = terms.get(k % terms.size());
            String operator = "(%s*(1 + x)*U')' + %s*x*U' + %s*U + %s"
                    .formatted(
                            text(draw(random).add(2)),
                            text(draw(random)),
                            text(draw(random).multiply(5).subtract(8)),
                            term);
            String robin = "U'(1) + " + text(draw(random).add(1)) + "*U(1)";
            boolean linear = term.equals("0") || term.contains("conj");
            String fields =
                    "`equation`: `%s = %s`, `definitions`: {`v`: `exp(%s*x) + %s*exp(%s*x)`}, `conditions`: [`u(0) = v(0)`, `%s = %s`]%s"
                            .formatted(
                                    operator.replace('U', 'u'),
                                    operator.replace('U', 'v'),
                                    text(p),
                                    text(weight),
                                    text(q),
                                    robin.replace('U', 'u'),
                                    robin.replace('U', 'v'),
                                    linear ? "" : ", `guess`: `0.7*v`");
            assertCurve(
                    solve(fields),
                    "/u",
                    "u",
                    x -> p.multiply(x).exp().add(weight.multiply(q.multiply(x).exp())));
        }
    }

    private static Complex draw(SplittableRandom random) {
        return new Complex(random.nextDouble(-1, 1), random.nextDouble(-1, 1));
    }

    private static String text(Complex z) {
        return "(" + z.getReal() + " + " + z.getImaginary() + "*i)";
    }
}
