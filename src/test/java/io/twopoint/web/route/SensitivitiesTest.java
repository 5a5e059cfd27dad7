package io.twopoint.web.route;

import static io.twopoint.web.Requests.json;
import static io.twopoint.web.Requests.numbers;
import static java.lang.Math.PI;
import static java.lang.Math.atan;
import static java.lang.Math.cos;
import static java.lang.Math.cosh;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sinh;
import static java.lang.Math.sqrt;
import static java.lang.Math.tanh;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.twopoint.web.Reply;
import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Each family has a closed form in two parameters a and b, whose derivatives are taken by differences of order eight. */
@ExtendWith(RunningService.class)
class SensitivitiesTest {
    private static final int DRAWS = Integer.getInteger("draws", 4);
    private static final double[] AT = {0, 0.07, 0.21, 0.83, 0.97};

    private interface Formula {
        double at(double a, double b, double x);
    }

    /** The parameters are drawn with a in [0.3, 0.7] and b in [1.05, 2]. */
    private record ClosedForm(String about, String fields, Map<String, Formula> truths) {
        @Override
        public String toString() {
            return about;
        }
    }

    private final Service service;

    SensitivitiesTest(Service service) {
        this.service = service;
    }

    private static ClosedForm form(String about, String fields, String name, Formula truth) {
        return new ClosedForm(about, fields, Map.of(name, truth));
    }

    private static double wall(double a, double b, double x) {
        return (x < a ? x : a + (x - a) / b) / (a + (1 - a) / b);
    }

    /** u'' = 0 before s and -c after it, with u(0) = 0 and u'(1) = 0. */
    private static double heated(double s, double c, double x) {
        return c * (1 - s) * x - (x > s ? c * (x - s) * (x - s) / 2 : 0);
    }

    static Stream<ClosedForm> closedForms() {
        return Stream.of(
                form(
                        "a coefficient and a condition",
                        "`equation`: `u'' = u/a^2`, `left`: `u = b`, `right`: 0",
                        "u",
                        (a, b, x) -> b * sinh((1 - x) / a) / sinh(1 / a)),
                form(
                        "coefficients",
                        "`diffusion`: `a`, `source`: `b`, `left`: 0, `right`: 0",
                        "u",
                        (a, b, x) -> b / a * x * (1 - x) / 2),
                new ClosedForm(
                        "both ends move",
                        "`equation`: `u'' = -2`, `domain`: [`-a`, `b`], `left`: 0, `right`: 0, `outputs`: {`top`: `max(u)`, `area`: `integral(u)`, `flux`: `u'(b)`, `half`: `u(b/2)`, `part`: `integral(x*u', 0, a)`, `curve`: `a*u'*x + u(0)`, `steepest`: `min(u')`, `edge`: `u(b)`}",
                        Map.of(
                                "u",
                                (a, b, x) -> (x + a) * (b - x),
                                "top",
                                (a, b, x) -> (a + b) * (a + b) / 4,
                                "area",
                                (a, b, x) -> pow(a + b, 3) / 6,
                                "flux",
                                (a, b, x) -> -a - b,
                                "half",
                                (a, b, x) -> (b / 2 + a) * b / 2,
                                "part",
                                (a, b, x) -> (b - a) * a * a / 2 - 2 * a * a * a / 3,
                                "curve",
                                (a, b, x) -> a * x * (b - a - 2 * x) + a * b,
                                "steepest",
                                (a, b, x) -> -a - b)),
                form(
                        "a thin layer at an end that moves",
                        "`equation`: `1e-4*a*u'' - u' = -1`, `domain`: [0, `b`], `left`: `u = a`, `right`: 0, `outputs`: {`flux`: `u'(b)`}",
                        "flux",
                        (a, b, x) -> 1 - (a + b) / (1e-4 * a)),
                new ClosedForm(
                        "the interface of a wall",
                        "`equation`: `(if(x < a, 1, b)*u')' = 0`, `left`: 0, `right`: 1, `outputs`: {`joint`: `u(a)`, `energy`: `integral(u'^2)`, `first`: `integral(u', 0, a)`}",
                        Map.of(
                                "u",
                                SensitivitiesTest::wall,
                                "joint",
                                (a, b, x) -> wall(a, b, a),
                                "first",
                                (a, b, x) -> wall(a, b, a),
                                "energy",
                                (a, b, x) -> (a + (1 - a) / b / b) / pow(a + (1 - a) / b, 2))),
                form(
                        "the same with no outputs",
                        "`equation`: `(if(x < a, 1, b)*u')' = 0`, `left`: 0, `right`: 1",
                        "u",
                        SensitivitiesTest::wall),
                form(
                        "a jump whose test is not linear",
                        "`equation`: `u'' = -if(x^2 > a^2, b, 0)`, `left`: 0, `right`: `u' = 0`",
                        "u",
                        SensitivitiesTest::heated),
                form(
                        "a table's jump stays while the end moves",
                        "`equation`: `u'' = -a*q(x)`, `tables`: {`q`: {`x`: [0, 0.5, 0.5, 3], `values`: [0, 0, 1, 1]}}, `domain`: [0, `b`], `left`: 0, `right`: `u' = 0`",
                        "u",
                        (a, b, x) -> a * (b - 0.5) * x - (x > 0.5 ? a * pow(x - 0.5, 2) / 2 : 0)),
                new ClosedForm(
                        "a point source",
                        "`equation`: `-u'' = b*delta(x - a)`, `left`: 0, `right`: 0, `outputs`: {`top`: `max(u)`}",
                        Map.of("u", (a, b, x) -> b * min(x, a) * (1 - max(x, a)), "top", (a, b, x) -> b * a * (1 - a))),
                form(
                        "a load on a beam",
                        "`equation`: `(b*w'')'' = delta(x - a)`, `conditions`: [`w(0) = 0`, `w'(0) = 0`, `w''(1) = 0`, `w'''(1) = 0`]",
                        "w",
                        (a, b, x) -> pow(min(x, a), 2) * (3 * max(x, a) - min(x, a)) / 6 / b),
                new ClosedForm(
                        "a jump at a level of the solution",
                        "`equation`: `u' = if(u < a, 1, b)`, `conditions`: [`u(0) = 0`], `outputs`: {`above`: `integral(if(u > 0.9, x, 0))`, `slopes`: `integral(u'^2)`}",
                        Map.of(
                                "u",
                                (a, b, x) -> x < a ? x : a + b * (x - a),
                                "above",
                                (a, b, x) -> (1 - pow(a + (0.9 - a) / b, 2)) / 2,
                                "slopes",
                                (a, b, x) -> a + b * b * (1 - a))),
                form(
                        "a conductivity that jumps with the temperature",
                        "`equation`: `(if(u < a, 1, b)*u')' = 0`, `left`: 0, `right`: 1, `at`: [0.07, 0.97]",
                        "u",
                        (a, b, x) -> {
                            double potential = x * (a + b * (1 - a));
                            return potential < a ? potential : a + (potential - a) / b;
                        }),
                form(
                        "a nonlinear equation",
                        "`equation`: `u'' = 2*u^3/b^2`, `left`: `u = b/a`, `right`: `u' = -u^2/b`",
                        "u",
                        (a, b, x) -> b / (x + a)),
                new ClosedForm(
                        "a free end",
                        "`equation`: `u'' = a`, `domain`: [0, `s`], `conditions`: [`u(0) = b`, `u(s) = 0`, `u'(s) = 0`], `solveFor`: [`s`]",
                        Map.of(
                                "s",
                                (a, b, x) -> sqrt(2 * b / a),
                                "u",
                                (a, b, x) -> a / 2 * pow(sqrt(2 * b / a) - x, 2))),
                new ClosedForm(
                        "a system with an integral condition",
                        "`equations`: [`f' = a*g`, `g' = -a*f`], `conditions`: [`f(0) = 0`, `integral(g)^3 = b^3`], `guesses`: {`g`: `1`}",
                        Map.of(
                                "f",
                                (a, b, x) -> a * b * sin(a * x) / sin(a),
                                "g",
                                (a, b, x) -> a * b * cos(a * x) / sin(a))),
                form(
                        "the point of a condition",
                        "`equation`: `u'' = -u`, `conditions`: [`u(0) = 0`, `u(a) = b`]",
                        "u",
                        (a, b, x) -> b * sin(x) / sin(a)),
                new ClosedForm(
                        "exponential decay",
                        "`equation`: `u'' = b^2*u`, `domain`: [`-a`, `inf`], `conditions`: [`u(-a) = 1`, `u(inf) = 0`], `outputs`: {`area`: `integral(u)`, `far`: `u'(inf)`}",
                        Map.of("u", (a, b, x) -> exp(-b * (x + a)), "area", (a, b, x) -> 1 / b)),
                form(
                        "algebraic decay",
                        "`equation`: `((x + a)^2*u')' = 0`, `domain`: [0, `inf`], `conditions`: [`u(0) = b`, `u(inf) = 0`]",
                        "u",
                        (a, b, x) -> a * b / (x + a)),
                form(
                        "a nonlinear front",
                        "`equation`: `u'' = 2*b^2*u*(u^2 - 1)`, `domain`: [0, `inf`], `conditions`: [`u(0) = a`, `u(inf) = 1`]",
                        "u",
                        (a, b, x) -> tanh(b * x + log((1 + a) / (1 - a)) / 2)),
                form(
                        "a sphere",
                        "`equation`: `u'' + 2/x*u' = u/a^2`, `domain`: [0, `b`], `left`: `u' = 0`, `right`: 1",
                        "u",
                        (a, b, x) -> (x == 0 ? 1 / a : sinh(x / a) / x) * b / sinh(b / a)),
                form(
                        "an exponent",
                        "`equation`: `u' = b*(1 + a)*x^a`, `conditions`: [`u(0) = 0`]",
                        "u",
                        (a, b, x) -> b * pow(x, 1 + a)),
                form(
                        "a power-law fluid",
                        "`equation`: `(abs(u')^(a - 1)*u')' = -b`, `conditions`: [`u'(0) = 0`, `u(1) = 0`], `outputs`: {`flow`: `integral(u)`}",
                        "u",
                        (a, b, x) -> pow(b, 1 / a) * (1 - pow(x, 1 / a + 1)) / (1 / a + 1)),
                form(
                        "a smooth peak that moves",
                        "`equation`: `u'' = -b^2*u`, `conditions`: [`u(0) = sin(1 + a/2)`, `u'(0) = b*cos(1 + a/2)`], `outputs`: {`top`: `max(u*exp(-x/10))`}",
                        "top",
                        (a, b, x) -> sin(atan(10 * b)) * exp(-(atan(10 * b) - 1 - a / 2) / b / 10)),
                form(
                        "a peak at a kink",
                        "`equation`: `u' = b`, `conditions`: [`u(0) = 0`], `outputs`: {`top`: `max(min(u, a - x))`}",
                        "top",
                        (a, b, x) -> a * b / (1 + b)));
    }

    @ParameterizedTest
    @MethodSource("closedForms")
    void derivativesAreRightToTenTimesTheTolerance(ClosedForm form) {
        SplittableRandom random = new SplittableRandom(form.about.hashCode());
        for (int draw = 0; draw < DRAWS; draw++) {
            double a = random.nextDouble(0.3, 0.7);
            double b = random.nextDouble(1.05, 2);
            double tolerance = new double[] {1e-8, 1e-5, 1e-10}[draw % 3];
            JsonNode reply = solve(form.fields
                            + (form.fields.contains("`at`") ? "" : ", `at`: " + Arrays.toString(AT))
                            + ", `parameters`: {`a`: %s, `b`: %s}, `sensitivities`: [`a`, `b`], `tolerance`: %s"
                                    .formatted(a, b, tolerance))
                    .ok();
            assertThat(reply.get("warnings"))
                    .as("%s: a = %s, b = %s, tolerance %s", form, a, b, tolerance)
                    .isEmpty();
            form.truths.forEach((name, truth) -> {
                check(reply, "a", name, tolerance, x -> derivative(h -> truth.at(a + h, b, x)));
                check(reply, "b", name, tolerance, x -> derivative(h -> truth.at(a, b + h, x)));
            });
        }
    }

    private static void check(
            JsonNode reply, String parameter, String name, double tolerance, DoubleUnaryOperator truth) {
        JsonNode by = reply.get("sensitivities").get(parameter);
        boolean isCurve = by.path("curves").has(name);
        double[] got = isCurve
                ? numbers(by.get("curves").get(name))
                : new double[] {by.get("values").get(name).asDouble()};
        double[] want = DoubleStream.of(isCurve ? numbers(reply.get("x")) : new double[1])
                .map(truth)
                .toArray();
        double size = DoubleStream.of(want).map(Math::abs).max().orElseThrow();
        assertThat(got)
                .as("%s by %s at tolerance %s", name, parameter, tolerance)
                .containsExactly(want, within(10 * tolerance * size + 1e-11));
    }

    private static double derivative(DoubleUnaryOperator f) {
        double[] weights = {4.0 / 5, -1.0 / 5, 4.0 / 105, -1.0 / 280};
        double h = 1e-3;
        return IntStream.rangeClosed(1, 4)
                .mapToDouble(k -> weights[k - 1] * (f.applyAsDouble(k * h) - f.applyAsDouble(-k * h)) / h)
                .sum();
    }

    @Test
    void aParameterThatIsZeroBringsItsTermBack() {
        JsonNode reply = solve(
                        "`equation`: `-u'' = 1 + p*delta(x - 0.25) + q*exp(-((x - 0.6)/1e-4)^2)/1e-4`, `left`: 0, `right`: 0, `parameters`: {`p`: 0, `q`: 0}, `sensitivities`: [`p`, `q`], `at`: [0.1, 0.5, 0.9], `outputs`: {`middle`: `u(0.5)`}")
                .ok();
        check(reply, "p", "u", 1e-8, x -> min(x, 0.25) * (1 - max(x, 0.25)));
        check(reply, "q", "u", 1e-8, x -> sqrt(PI) * min(x, 0.6) * (1 - max(x, 0.6)));
    }

    @Test
    void aSolutionThatIsZeroStillHasDerivativesWithTheirOwnWaves() {
        JsonNode reply = solve(
                        "`equation`: `u'' + 3600*u = 0`, `left`: 0, `right`: `u = p`, `parameters`: {`p`: 0}, `sensitivities`: [`p`]")
                .ok();
        check(reply, "p", "u", 1e-8, x -> sin(60 * x) / sin(60));
    }

    @Test
    void derivativesThatAreZeroCarryNoWarning() {
        JsonNode reply = solve(
                        "`equation`: `k*u'' = -k*u`, `domain`: [0, `L`], `conditions`: [`u(0) = 0`, `u'(0) = 1`], `parameters`: {`k`: 3, `L`: 2}, `sensitivities`: [`k`, `L`], `outputs`: {`top`: `max(u)`}")
                .ok();
        assertThat(reply.get("warnings")).isEmpty();
        for (String parameter : List.of("k", "L")) {
            check(reply, parameter, "u", 1e-8, x -> 0);
            check(reply, parameter, "top", 1e-8, x -> 0);
        }
    }

    @Test
    void closeToAFoldTheLargeDerivativeIsStillRight() {
        double t = 1.199; // the fold is at 1.19968; u(1/2) = 2 ln cosh t, and k = 8 t² / cosh² t
        double k = 8 * pow(t / cosh(t), 2);
        JsonNode reply = solve(
                        "`equation`: `u'' + k*exp(u) = 0`, `left`: 0, `right`: 0, `parameters`: {`k`: %s}, `sensitivities`: [`k`], `at`: [0.5]"
                                .formatted(k))
                .ok();
        check(reply, "k", "u", 1e-8, x -> tanh(t) / (k * (1 / t - tanh(t))));
    }

    @Test
    void theSolutionIsTheSameWithAndWithoutThem() {
        String fields = "`equation`: `u'' + k*exp(u) = 0`, `left`: 0, `right`: 0, `parameters`: {`k`: 2}";
        ObjectNode with =
                (ObjectNode) solve(fields + ", `sensitivities`: [`k`]").ok();
        assertThat(with.remove("sensitivities").at("/k/curves/u")).hasSameSizeAs(with.get("x"));
        assertThat(with).isEqualTo(solve(fields).ok());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "`equation`: `u'' = -sin(4*pi*x)`, `outputs`: {`top`: `max(u + (a - 0.5)*x)`}",
                "`equation`: `(if(x < a, 1, 3)*u')' = -1 - x`, `outputs`: {`middle`: `u(0.5)`}",
                "`equation`: `(if(x < a, 1, 3)*u')' = -if(x < 0.5, 1, 2)`",
            })
    void aDerivativeThatDependsOnTheDirectionIsRefused(String fields) {
        JsonNode refusal = solve(fields + ", `left`: 0, `right`: 0, `parameters`: {`a`: 0.5}, `sensitivities`: [`a`]")
                .refused(422, "NOT_FINITE");
        assertThat(refusal.get("detail").asString()).contains("depends on the direction");
    }

    @Test
    void anInfiniteDerivativeIsRefused() {
        Reply reply = solve(
                "`equation`: `u' = -0.5/sqrt(L - x)`, `domain`: [0, `L`], `conditions`: [`u(0) = 1`], `parameters`: {`L`: 1}, `sensitivities`: [`L`], `tolerance`: 1e-5");
        assertThat(reply.status()).as(reply::text).isEqualTo(422);
        assertThat(reply.json().get("detail").asString()).contains("its sensitivities were not found");
    }

    private Reply solve(String fields) {
        return service.post("/api/v1/solve", json("{" + fields + "}"));
    }
}
