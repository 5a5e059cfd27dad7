package io.twopoint.web.eigen;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.twopoint.web.Requests;
import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/**
 * Problems that are known to trouble Sturm–Liouville codes. Most are of the kinds that J. D. Pryce collected in A test package
 * for Sturm–Liouville solvers, ACM Trans. Math. Software 25 (1999), and each carries the name that it has in the literature.
 * Every value comes from a closed form, or from one of the independent methods at the end of this class.
 */
@ExtendWith(RunningService.class)
class HardSturmLiouvilleTest {
    private static final int ALL = Integer.MAX_VALUE;
    private static final String HALF_LINE = ", `domain`: [0, `inf`], `left`: 0, `right`: 0";
    private static final String WHOLE_LINE = ", `domain`: [`-inf`, `inf`], `left`: 0, `right`: 0";

    @TestFactory
    Stream<DynamicTest> closedForms(Service service) {
        Map<String, KnownSpectrum> problems = new LinkedHashMap<>();
        problems.put(
                "Klotter",
                KnownSpectrum.byIndex(
                        "`equation`: `-u'' + 3/(4*x^2)*u = z*64*pi^2/(9*x^6)*u`, `domain`: [`8/7`, 8], `left`: 0, `right`: 0",
                        0,
                        8,
                        ALL,
                        k -> (k + 1) * (k + 1)));
        problems.put(
                "Legendre, mode 100",
                KnownSpectrum.byIndex(
                        "`equation`: `((1 - x^2)*u')' + z*u = 0`, `domain`: [-1, 1], `conditions`: [`bounded(-1)`, `bounded(1)`]",
                        100,
                        2,
                        ALL,
                        k -> k * (k + 1)));
        problems.put(
                "associated Legendre",
                KnownSpectrum.byIndex(
                        "`equation`: `(sin(x)*u')'/sin(x) + (z - 4/sin(x)^2)*u = 0`, `domain`: [0, `pi`], `conditions`: [`bounded(0)`, `bounded(pi)`]",
                        0,
                        5,
                        ALL,
                        k -> (k + 2) * (k + 3)));
        problems.put(
                "Chebyshev, weakly regular ends",
                KnownSpectrum.byIndex(
                        "`equation`: `(sqrt(1 - x^2)*u')' + z*u/sqrt(1 - x^2) = 0`, `domain`: [-1, 1], `left`: 0, `right`: 0",
                        0,
                        5,
                        ALL,
                        k -> (k + 1) * (k + 1)));
        problems.put(
                "hydrogen, mode 1000",
                KnownSpectrum.byIndex(
                        "`equation`: `-u'' + (2/x^2 - 1/x)*u = z*u`, `at`: [1]" + HALF_LINE,
                        1000,
                        1,
                        ALL,
                        k -> -0.25 / ((k + 2) * (k + 2))));
        problems.put(
                "Morse",
                KnownSpectrum.byIndex(
                        "`equation`: `-u'' + (9*exp(-2*x) - 18*exp(-x))*u = z*u`" + WHOLE_LINE,
                        0,
                        5,
                        3,
                        k -> -(2.5 - k) * (2.5 - k)));
        problems.put(
                "Morse, far from the origin",
                KnownSpectrum.byIndex(
                        "`equation`: `-u'' + (9*exp(-2*(x + 19)) - 18*exp(-(x + 19)))*u = z*u`" + WHOLE_LINE,
                        0,
                        5,
                        3,
                        k -> -(2.5 - k) * (2.5 - k)));
        problems.put(
                "a wide oscillator, off centre",
                KnownSpectrum.byIndex(
                        "`equation`: `-1100^2*u'' + (x/1100 + 4.2)^2*u = z*u`" + WHOLE_LINE,
                        18,
                        1,
                        ALL,
                        k -> 2 * k + 1));
        problems.put(
                "Coulomb with an attractive inverse square",
                KnownSpectrum.byIndex(
                        "`equation`: `-u'' - (0.21/x^2 + 2/x)*u = z*u`" + HALF_LINE,
                        0,
                        4,
                        ALL,
                        k -> -1 / ((k + 0.7) * (k + 0.7))));
        problems.put(
                "Coulomb, changing sign at 1e-7",
                KnownSpectrum.byIndex(
                        "`equation`: `-u'' + (2/x^2 - 2e7/x)*u = z*u`" + HALF_LINE,
                        0,
                        3,
                        ALL,
                        k -> -1e14 / ((k + 2) * (k + 2))));
        problems.put(
                "Hulthén",
                KnownSpectrum.byIndex(
                        "`equation`: `-u'' - 40*exp(-x)/(1 - exp(-x))*u = z*u`" + HALF_LINE,
                        0,
                        8,
                        6,
                        k -> -Math.pow((40.0 - (k + 1) * (k + 1)) / (2 * k + 2), 2)));
        problems.put(
                "Laguerre, in Liouville's form",
                KnownSpectrum.byIndex(
                        "`equation`: `-u'' + (x^2 + 3/(4*x^2))*u = z*u`" + HALF_LINE, 0, 6, ALL, k -> 4 * (k + 1)));
        problems.put(
                "spiked oscillator, an irregular end",
                KnownSpectrum.byIndex("`equation`: `-u'' + (x^2 + 9/64/x^6)*u = z*u`" + HALF_LINE, 0, 1, ALL, k -> 4));
        problems.put(
                "Pöschl–Teller, barely bound",
                KnownSpectrum.byIndex(
                        "`equation`: `-u'' - 0.001*1.001*sech(x)^2*u = z*u`" + WHOLE_LINE, 0, 2, 1, k -> -1e-6));
        problems.put(
                "modes that level off",
                KnownSpectrum.byIndex(
                        "`equation`: `u'' + z*u/(1 + x^2)^2 = 0`, `domain`: [0, `inf`], `left`: 0, `right`: `u' = 0`",
                        0,
                        5,
                        ALL,
                        k -> 4 * (k + 1) * (k + 1) - 1));
        problems.put(
                "a delta well",
                KnownSpectrum.byIndex("`equation`: `-u'' - 2*delta(x)*u = z*u`" + WHOLE_LINE, 0, 2, 1, k -> -1)
                        .withShape(k -> x -> Math.exp(-Math.abs(x))));
        problems.put(
                "bound by a condition",
                KnownSpectrum.byIndex(
                                "`equation`: `-u'' = z*u`, `domain`: [0, `inf`], `left`: `u' = -3*u`, `right`: 0",
                                0,
                                2,
                                1,
                                k -> -9)
                        .withShape(k -> x -> Math.exp(-3 * x)));
        problems.put(
                "bound by both conditions",
                KnownSpectrum.byIndex(
                        "`equation`: `-u'' = z*u`, `domain`: [0, 100], `left`: `u' = -3*u`, `right`: `u' = 4*u`",
                        0,
                        2,
                        ALL,
                        k -> k == 0 ? -16 : -9));
        problems.put(
                "a sphere",
                KnownSpectrum.byIndex(
                                "`equation`: `(x^2*u')' + z*x^2*u = 0`, `left`: `u' = 0`, `right`: 0",
                                0,
                                4,
                                ALL,
                                k -> Math.pow((k + 1) * PI, 2))
                        .withShape(k -> x -> x == 0 ? 1 : Math.sin((k + 1) * PI * x) / ((k + 1) * PI * x)));
        problems.put(
                "a narrow well in a wide box",
                KnownSpectrum.byIndex(
                        "`equation`: `-u'' + (x - 3000)^2*u = z*u`, `domain`: [0, 10000], `left`: 0, `right`: 0",
                        0,
                        3,
                        ALL,
                        k -> 2 * k + 1));
        problems.put(
                "nothing but continuum",
                KnownSpectrum.byIndex("`equation`: `-u'' = z*u`" + WHOLE_LINE, 0, 2, 0, k -> 0));
        return problems.entrySet().stream()
                .map(each -> dynamicTest(
                        each.getKey(),
                        () -> assertThat(each.getValue()
                                        .faults(service.post(
                                                        "/api/v1/eigenvalues",
                                                        each.getValue().request())
                                                .ok()))
                                .isEmpty()));
    }

    /** At order 0 both solutions vanish on the end, and the principal one is meant. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, 0.75})
    void besselInNormalForm(double order, Service service) {
        double[] found = values(
                service, "`equation`: `-u'' + (%s^2 - 0.25)/x^2*u = z*u`, `left`: 0, `right`: 0".formatted(order), 3);
        for (int k = 0; k < 3; k++) {
            double zero = new BrentSolver(1e-16, 0, 0)
                    .findRoot(x -> besselSeries(order, x), (k + order / 2 + 0.5) * PI, (k + order / 2 + 1) * PI);
            assertThat(found[k]).isCloseTo(zero * zero, within(1e-10 * zero * zero));
        }
    }

    /** Triples of eigenvalues that agree to all their digits. */
    @Test
    void coffeyEvansWithBeta50(Service service) {
        agreesWithDifferences(
                service,
                "2500*sin(2*x)^2 - 100*cos(2*x)",
                x -> 2500 * Math.pow(Math.sin(2 * x), 2) - 100 * Math.cos(2 * x),
                -PI / 2,
                PI / 2,
                false,
                10);
    }

    @Test
    void symmetricDoubleWell(Service service) {
        agreesWithDifferences(service, "x^4 - 25*x^2", x -> Math.pow(x, 4) - 25 * x * x, -7, 7, true, 8);
    }

    @Test
    void mathieuWithCloseEigenvalues(Service service) {
        agreesWithDifferences(service, "cos(x)", Math::cos, 0, 40, false, 16);
    }

    @Test
    void woodsSaxon(Service service) {
        DoubleUnaryOperator t = x -> Math.exp((x - 7) / 0.6);
        agreesWithDifferences(
                service,
                "-50/(1 + exp((x - 7)/0.6))*(1 - exp((x - 7)/0.6)/(1 + exp((x - 7)/0.6))/0.6)",
                x -> -50 / (1 + t.applyAsDouble(x)) * (1 - t.applyAsDouble(x) / (1 + t.applyAsDouble(x)) / 0.6),
                0,
                20,
                false,
                14);
    }

    @Test
    void aWellThatOscillatesAsItFades(Service service) {
        agreesWithDifferences(
                service, "-5*cos(3*x)*exp(-x^2)", x -> -5 * Math.cos(3 * x) * Math.exp(-x * x), -25, 25, true, 1);
    }

    private static double[] values(Service service, String problem, int count) {
        JsonNode modes = service.post(
                        "/api/v1/eigenvalues",
                        Requests.json("{`problem`: {" + problem + "}, `eigenvalue`: `z`, `count`: " + count + "}"))
                .ok()
                .get("modes");
        assertThat(modes.size()).isEqualTo(count);
        return modes.valueStream()
                .mapToDouble(mode -> mode.get("value").asDouble())
                .toArray();
    }

    /** Against central differences on three meshes, extrapolated twice. On the whole line, those take a box. */
    private static void agreesWithDifferences(
            Service service,
            String text,
            DoubleUnaryOperator potential,
            double from,
            double to,
            boolean wholeLine,
            int count) {
        double[] found = values(
                service,
                "`equation`: `-u'' + (" + text + ")*u = z*u`"
                        + (wholeLine ? WHOLE_LINE : ", `domain`: [" + from + ", " + to + "], `left`: 0, `right`: 0"),
                count);
        for (int k = 0; k < count; k++) {
            int index = k;
            double[] on = IntStream.of(1000, 2000, 4000)
                    .mapToDouble(n -> byDifferences(potential, from, to, n, index))
                    .toArray();
            double expected = (on[0] - 20 * on[1] + 64 * on[2]) / 45;
            assertThat(found[k]).as("mode %d", k).isCloseTo(expected, within(1e-8 * Math.max(1, Math.abs(expected))));
        }
    }

    /** By bisection on the count of negative pivots. */
    private static double byDifferences(DoubleUnaryOperator potential, double from, double to, int n, int index) {
        double h = (to - from) / n;
        double[] q = IntStream.range(1, n)
                .mapToDouble(i -> potential.applyAsDouble(from + i * h))
                .toArray();
        double low = -1e4;
        double high = 1e4;
        for (int step = 0; step < 55; step++) {
            double middle = (low + high) / 2;
            int below = 0;
            double pivot = Double.POSITIVE_INFINITY;
            for (double value : q) {
                pivot = 2 + h * h * (value - middle) - 1 / pivot;
                below += pivot < 0 ? 1 : 0;
            }
            low = below > index ? low : middle;
            high = below > index ? middle : high;
        }
        return low;
    }

    /** The Bessel function J, less a factor that has no zeros. */
    private static double besselSeries(double order, double x) {
        double term = 1;
        double sum = 1;
        for (int m = 1; m < 60; m++) {
            term *= -x * x / (4 * m * (m + order));
            sum += term;
        }
        return sum;
    }
}
