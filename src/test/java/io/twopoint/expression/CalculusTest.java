package io.twopoint.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.twopoint.Defaults;
import io.twopoint.core.Interval;
import io.twopoint.expression.analysis.Enclosure;
import io.twopoint.expression.parse.Parser;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Derivatives, ranges and block evaluation, each against plain values, for every function of the language. */
class CalculusTest {
    private static final int DRAWS = 25;

    static List<String> forms() {
        return RandomExpression.FORMS;
    }

    private static Expr parse(String text) {
        return Parser.expression(text, Defaults.scope());
    }

    @Test
    void theFormsCoverEveryFunction() {
        for (Elementary function : Elementary.values()) {
            assertThat(forms().stream()
                            .flatMap(form -> Trees.nodes(List.of(parse(form.replaceAll("[AB]", "x")))).stream()))
                    .as(function.name())
                    .anyMatch(node -> node instanceof Operation operation && operation.operator() == function);
        }
    }

    @ParameterizedTest
    @MethodSource("forms")
    void derivativesAgreeWithDifferenceQuotients(String form) {
        SplittableRandom random = new SplittableRandom(form.hashCode());
        int compared = 0;
        for (int draw = 0; draw < DRAWS; draw++) {
            String text = RandomExpression.of(form, 3, random);
            Expr expr = parse(text);
            double x = random.nextDouble(-2, 2);
            double coarse = quotient(expr::valueAt, x, 2e-3);
            double fine = quotient(expr::valueAt, x, 1e-3);
            if (Math.abs(coarse - fine) < 1e-8 * (1 + Math.abs(fine))) { // else a switch is within reach
                compared++;
                assertThat(Derivative.of(expr, Expr.X).valueAt(x))
                        .as(text)
                        .isCloseTo(fine, within(1e-7 * (1 + Math.abs(fine))));
            }
        }
        assertThat(compared).isGreaterThan(DRAWS * 3 / 4);
    }

    /** Between x = 0.7 and 0.71 the inner slope overflows, and then the inner value. The true slopes are below 1e-100. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "1/(1 + E)",
                "(1 + E)^-1",
                "(1 + E)^-0.5",
                "3/(1 + E)^2",
                "1/cosh(1000*x)",
                "1/(1 + (1 + x)^1320)",
                "exp(-E)",
                "expm1(-E)",
                "atan(E)",
                "tanh(E)",
                "coth(E)",
                "sech(E)",
                "erf(E)",
                "erfc(E)"
            })
    void aFunctionThatLevelsOffHasNoSlopeWhereItsArgumentOverflows(String form) {
        Expr slope = Derivative.of(parse(form.replace("E", "exp(1000*x)")), Expr.X);
        Expr curvature = Derivative.of(slope, Expr.X);
        for (double x = 0.69; x < 0.8; x += 0.001) {
            assertThat(slope.valueAt(x)).as("%s", x).isCloseTo(0, within(1e-100));
            assertThat(curvature.valueAt(x)).as("%s", x).isCloseTo(0, within(1e-100));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1/(1 + 1/expm1(x)), 0",
        "1/(exp(x) + x^-1), 0",
        "1/(exp(x) + coth(x)), 0",
        "1/(1 + exp(-log(x))), 0",
        "1/expm1(x), 0",
        "atan(sqrt(expm1(x))), 0"
    })
    void otherSlopesThatCannotBeWorkedOutAreNotTakenForZero(String text, double x) {
        assertThat(Derivative.of(parse(text), Expr.X).valueAt(x)).isNotFinite();
    }

    /** The sixth-order central difference. */
    private static double quotient(DoubleUnaryOperator f, double x, double h) {
        DoubleUnaryOperator odd = k -> f.applyAsDouble(x + k * h) - f.applyAsDouble(x - k * h);
        return (45 * odd.applyAsDouble(1) - 9 * odd.applyAsDouble(2) + odd.applyAsDouble(3)) / (60 * h);
    }

    @ParameterizedTest
    @MethodSource("forms")
    void rangesHoldEveryValue(String form) {
        SplittableRandom random = new SplittableRandom(form.hashCode());
        for (int draw = 0; draw < DRAWS; draw++) {
            String text = RandomExpression.of(form, 3, random);
            Expr expr = parse(text);
            double start = random.nextDouble(-3, 3);
            Interval piece = new Interval(start, start + Math.pow(10, random.nextDouble(-3, 1)));
            Enclosure enclosure = new Enclosure(List.of(expr));
            Interval range = enclosure.over(piece).range(enclosure.root(0));
            Program program = Program.of(expr);
            for (int k = 0; k <= 50; k++) {
                assertThat(program.at(piece.low() + piece.width() * k / 50)[0])
                        .as(text)
                        .isBetween(range.low() - 1e-12, range.high() + 1e-12);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"tan(x), 1.5707963267948966", "coth(x), 0", "1/x, 0", "x^-3, 0", "gamma(x), -2"})
    void aRangeAcrossAPoleIsUnbounded(String text, double pole) {
        Enclosure enclosure = new Enclosure(List.of(parse(text)));

        assertThat(enclosure.over(new Interval(pole - 0.1, pole + 0.2)).range(enclosure.root(0)))
                .isEqualTo(Interval.ALL);
    }

    @Test
    void sinhAndCoshAreTheLibrarysWithinThreeUlps() {
        DoubleStream drawn = new SplittableRandom(1).doubles(20_000, -3, 2.86).map(power -> Math.pow(10, power));
        DoubleStream.concat(drawn, DoubleStream.of(0, 1e-300, 1, 700, 710.4))
                .flatMap(x -> DoubleStream.of(x, -x))
                .filter(x -> Double.isFinite(StrictMath.cosh(x)))
                .forEach(x -> {
                    assertThat(Hyperbolic.sinh(x))
                            .isCloseTo(StrictMath.sinh(x), within(3 * Math.ulp(StrictMath.sinh(x))));
                    assertThat(Hyperbolic.cosh(x))
                            .isCloseTo(StrictMath.cosh(x), within(3 * Math.ulp(StrictMath.cosh(x))));
                });
    }

    /** From mpmath's polygamma, at 30 digits. */
    @ParameterizedTest
    @CsvSource({
        "1, 0.25, 17.19732915450711",
        "1, -3.75, 19.504980060599575",
        "2, 2, -0.4041138063191886",
        "2, -0.25, 122.69736678366236",
        "3, 10000.0, 2.00030002e-12",
        "6, 0.5, -92203.45792380303",
        "7, -40.125, 84557185319.09268",
        "30, 3, -4.294962738798298e+17"
    })
    void logGammaHasEveryDerivative(int order, double x, double expected) {
        assertThat(new Polygamma(order).value(x)).isCloseTo(expected, within(1e-13 * Math.abs(expected)));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void blocksGiveWhatSinglePointsDo(String form) {
        SplittableRandom random = new SplittableRandom(form.hashCode());
        Expr first = parse(RandomExpression.of(form, 3, random));
        Expr second = first.times(parse(RandomExpression.of(form, 2, random)));
        Evaluator evaluator = Program.of(first, second).evaluator(64);
        for (int run = 0; run < 2; run++) {
            Arrays.setAll(evaluator.points(), k -> random.nextDouble(-2, 2));
            evaluator.run(64);
            for (int k = 0; k < 64; k++) {
                assertThat(evaluator.values(0)[k])
                        .isCloseTo(first.valueAt(evaluator.points()[k]), within(1e-13));
                assertThat(evaluator.values(1)[k])
                        .isCloseTo(second.valueAt(evaluator.points()[k]), within(1e-13));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-7, 1e-5, 6e-5})
    void narrowBlocksAreWithinThreeUlpsEvenNearAZero(double step) {
        Evaluator evaluator =
                Program.of(parse("sin(x)"), parse("cos(x)"), parse("exp(x)")).evaluator(512);
        List<DoubleUnaryOperator> exact = List.of(StrictMath::sin, StrictMath::cos, StrictMath::exp);
        SplittableRandom random = new SplittableRandom(1);
        double worst = 0;
        for (int block = 0; block < 400; block++) {
            double start = block % 2 == 0
                    ? random.nextDouble(-40, 40)
                    : block * Math.PI / 6 + step * random.nextDouble(-2000, 2000);
            Arrays.setAll(evaluator.points(), k -> start + k * step);
            evaluator.run(512);
            for (int f = 0; f < exact.size(); f++) {
                for (int k = 0; k < 512; k++) {
                    double expected = exact.get(f).applyAsDouble(evaluator.points()[k]);
                    worst = Math.max(worst, Math.abs(evaluator.values(f)[k] - expected) / Math.ulp(expected));
                }
            }
        }
        assertThat(worst).isLessThanOrEqualTo(3);
    }

    @Test
    void theRoundingBoundSeesCancellation() {
        Program program = Program.of(parse("(x + 1e8) - 1e8"), parse("2*x"));
        double[] bounds = program.roundingAt(0.1);
        assertThat(bounds[0]).isBetween(Math.abs(program.at(0.1)[0] - 0.1), 1e-7);
        assertThat(bounds[1]).isLessThan(1e-16);
    }
}
