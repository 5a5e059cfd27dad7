package io.twopoint.expression.complex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.twopoint.expression.Trees;
import io.twopoint.expression.parse.Parser;
import io.twopoint.expression.parse.Scope;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The complex functions against those of Hipparchus, in all four quadrants. */
class ComplexPartsTest {
    private static final Scope SCOPE = new Scope("x", "u", Set.of("a", "b"), Map.of(), 1000, 100);
    private static final Complex ONE = Complex.ONE;

    private static Complex value(String formula, double a, double b) {
        var parts = new ComplexParts().of(Parser.expression(formula.replace("Z", "(a*x + b*x*i)"), SCOPE));
        Map<String, Double> values = Map.of("a", a, "b", b);
        return new Complex(
                Trees.bind(parts.re(), values).valueAt(1),
                Trees.bind(parts.im(), values).valueAt(1));
    }

    private static Arguments of(String formula, UnaryOperator<Complex> reference) {
        return Arguments.of(formula, reference);
    }

    static Stream<Arguments> functions() {
        return Stream.of(
                of("exp(Z)", Complex::exp),
                of("expm1(Z)", z -> z.exp().subtract(1)),
                of("log(Z)", Complex::log),
                of("log10(Z)", Complex::log10),
                of("log1p(Z)", Complex::log1p),
                of("sqrt(Z)", Complex::sqrt),
                of("cbrt(Z)", Complex::cbrt),
                of("sin(Z)", Complex::sin),
                of("cos(Z)", Complex::cos),
                of("tan(Z)", Complex::tan),
                of("sinh(Z)", Complex::sinh),
                of("cosh(Z)", Complex::cosh),
                of("tanh(Z)", Complex::tanh),
                of("coth(Z)", z -> z.tanh().reciprocal()),
                of("sech(Z)", z -> z.cosh().reciprocal()),
                of("cot(Z)", z -> z.tan().reciprocal()),
                of("asin(Z)", Complex::asin),
                of("acos(Z)", Complex::acos),
                of("atan(Z)", Complex::atan),
                of("asinh(Z)", Complex::asinh),
                of("acosh(Z)", Complex::acosh),
                of("atanh(Z)", Complex::atanh),
                of("abs(Z)", Complex::abs),
                of("abs(Z)^1.5", z -> z.abs().pow(1.5)),
                of("sign(Z)", z -> z.divide(z.norm())),
                of("arg(Z)", z -> new Complex(z.getArgument())),
                of("conj(Z)", Complex::conjugate),
                of("re(Z) - 2*im(Z)", z -> new Complex(z.getReal() - 2 * z.getImaginary())),
                of("Z^7", z -> z.pow(7)),
                of("Z^-3", z -> z.pow(-3)),
                of("Z^1.5", z -> z.pow(1.5)),
                of("Z^Z", z -> z.pow(z)),
                of("(-2)^Z", z -> new Complex(-2).pow(z)),
                of("1/Z/i", z -> ONE.divide(z).divide(Complex.I)),
                of("log(exp(3*Z))", z -> z.multiply(3).exp().log()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("functions")
    void aFunctionHasItsPrincipalValue(String formula, UnaryOperator<Complex> reference) {
        SplittableRandom random = new SplittableRandom(1);
        for (int k = 0; k < 200; k++) {
            Complex z = new Complex(random.nextDouble(-3, 3), random.nextDouble(-3, 3));
            Complex expected = reference.apply(z);
            assertThat(value(formula, z.getReal(), z.getImaginary())
                            .subtract(expected)
                            .norm())
                    .as("at %s", z)
                    .isLessThan(1e-12 * (1 + expected.norm()));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "sqrt(Z), -4, 0, 0, 2",
        "sqrt(-4 + 0*i), 0, 0, 0, 2",
        "sqrt(Z), 0, 0, 0, 0",
        "sqrt(Z), -1, 1e-20, 5e-21, 1",
        "log(Z), -1, 0, 0, 3.141592653589793",
        "Z^1.5, 0, 0, 0, 0",
        "sign(Z), 0, 0, 0, 0",
        "tanh(Z), 800, 1, 1, 0",
        "tan(Z), 1, -800, 0, -1",
        "expm1(Z), 1e-20, 2e-20, 1e-20, 2e-20",
        "log1p(Z), 1e-20, 2e-20, 1e-20, 2e-20",
        "abs(exp(Z))/exp(a), -900, 1, 1, 0",
        "cosh(Z)/cosh(Z - i*pi/2), 900, 1, 0, 1"
    })
    void hardArgumentsKeepTheirDigits(String formula, double a, double b, double re, double im) {
        Complex found = value(formula, a, b);
        assertThat(found.getReal()).isCloseTo(re, within(1e-12 * (re == 0 ? Math.abs(im) : Math.abs(re))));
        assertThat(found.getImaginary()).isCloseTo(im, within(1e-12 * Math.abs(im)));
    }

    @Test
    void aFunctionOfARealArgumentIsTheRealFunction() {
        assertThat(value("i*cbrt(a)", -8, 0).getImaginary()).isEqualTo(-2);
        assertThat(value("i*sqrt(a)", -4, 0).isNaN()).isTrue();
    }
}
