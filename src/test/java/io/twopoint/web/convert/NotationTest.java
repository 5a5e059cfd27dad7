package io.twopoint.web.convert;

import static io.twopoint.web.convert.Converted.faults;
import static io.twopoint.web.convert.Converted.problem;
import static io.twopoint.web.convert.Converted.request;
import static io.twopoint.web.convert.Converted.valueOnExponentials;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.twopoint.core.Warning;
import io.twopoint.expression.Expr;
import io.twopoint.problem.Problem;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Equations as textbooks print them, and what is said of slips. */
class NotationTest {
    private static final String ENDS = "`left`: 0, `right`: 1, ";

    /** h = x³, which the spline reproduces; g is a broken line, and s jumps. */
    private static final String TABLES = """
            `tables`: {`h`: {`x`: [0, 0.25, 0.5, 0.75, 1], `values`: [0, 0.015625, 0.125, 0.421875, 1], `interpolation`: `spline`},
            `g`: {`x`: [0, 0.5, 1], `values`: [0, 1, 3]}, `s`: {`x`: [0, 0.5, 0.5, 1], `values`: [0, 0, 1, 1]}},""";

    /** With y = exp(2x), at x = 0. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            y'' + y == 0                     | 5
            y''(x) + 3*y'(x) + y(x) = 0      | 11
            d2y/dx2 + 3*dy/dx = 0            | 10
            d^2y/dx^2 = (dy/dx)^3            | -4
            d^2 y / dx^2 = 1/dy/dx           | 3.5
            d²y/dx² = 0                      | 4
            d/dx(dy/dx) = 0                  | 4
            d/dx((1 + x)*d/dx(y)) = 0        | 6
            d((1 + x)*dy/dx)/dx = 0          | 6
            d2/dx2(y^2) = d/dx sin(x)        | 15
            d²/dx²(y^2) = 0                  | 16
            (y^2)'' = 0                      | 16
            """)
    void readsDerivatives(String equation, double residual) {
        Problem problem = problem(ENDS + "`equation`: `" + equation + "`");
        assertThat(problem.unknowns()).containsExactly("y");
        assertThat(problem.isSingleSecondOrder()).isTrue();
        assertThat(valueOnExponentials(problem.equations().get(0).residual(), problem, 0))
                .isCloseTo(residual, within(1e-13));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            h'(x)    | 0.4 | 0.48
            h'(x)    | 1   | 3
            h''(x)   | 1   | 6
            h'(2*x)  | 0.2 | 0.48
            g'(x)    | 0   | 2
            g'(x)    | 1   | 4
            """)
    void aTablesDerivativeHoldsUpToItsEnds(String text, double x, double expected) {
        Expr exact = request(ENDS + TABLES + "`exact`: `" + text + "`")
                .task()
                .output()
                .exact();
        assertThat(exact.valueAt(x)).isCloseTo(expected, within(1e-13));
    }

    @ParameterizedTest
    @ValueSource(strings = {"s'(x)", "g''(x)"})
    void aTablesDerivativeThatWouldLoseAnImpulseIsRefused(String text) {
        assertThat(faults(ENDS + TABLES + "`source`: `" + text + "`"))
                .singleElement()
                .asString()
                .contains("jumps");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            y'' + y = sin(t)      | 0        | "variable": "t"    | t     |
            d2y/dt2 = y           | y(0) = 1 | "variable": "t"    |       |
            d2y/dx = y            | 0        | orders above       |       |
            y'' = dy/dx^2         | 0        | for a square       |       |
            y'' = d/dx(y)^2       | 0        | one pair           |       |
            ((1 + x)*y'' = 0      | 0        | never closed       |       |
            y'' = sin(x           | 0        | never closed       |       | y'' = sin(x)
            (y'' = 0)             | 0        | does not belong    |       |
            y'' = 0               | u' = u   | unknown is y       | u     | y' = y
            y'' = 0               | T(0) = 1 | unknown is y       | T     | y(0) = 1
            y'' = 0               | y = T    | in parameters      | T     |
            y'' + 2x*y' + 3 y = 0 | 0        | write 2*x          |       | y'' + 2*x*y' + 3*y = 0
            y'' = 1/2x            | 0        | write 2*x          |       |
            y'' = eps(1 + x)      | 0        | eps*(...)          |       | y'' = eps*(1 + x)
            esp*y'' = esp         | 0        | Did you mean eps   | esp   | eps*y'' = eps
            y'' = xy              | 0        | x*y                | xy    | y'' = x*y
            y'' = sqr(x)          | 0        | Did you mean sqrt  | sqr   | y'' = sqrt(x)
            y'' = [1 + x]*y       | 0        | round brackets     |       | y'' = (1 + x)*y
            y'' + y               | 0        | needs =            |       | y'' + y = 0
            y'' = Bi*y            | 0        | in parameters      | Bi    |
            """)
    void aFaultNamesItsCauseAndTheCorrection(
            String equation, String left, String words, String name, String replacement) {
        assertThat(faults("`parameters`: {`eps`: 1}, `right`: 0, `equation`: `%s`, `left`: `%s`"
                        .formatted(equation, left)))
                .singleElement()
                .satisfies(fault -> {
                    assertThat(fault.detail()).contains(words);
                    assertThat(fault.name()).isEqualTo(name);
                    assertThat(fault.replacement()).isEqualTo(replacement);
                });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            `source`: `gamma(x + 1)`, `parameters`: {`gamma`: 4}                                        | 1
            `source`: `gamma*gamma(x + 1)`, `parameters`: {`gamma`: 4}                                  | 0
            `source`: `γ*gamma(x + 1)`, `parameters`: {`gamma`: 4}                                      | 0
            `source`: 1, `parameters`: {`gamma`: 4, `spare`: 1}                                         | 0
            `source`: 1, `tables`: {`k`: {`x`: [0, 1], `values`: [1, 2]}}                               | 1
            `source`: `k`, `parameters`: {`k`: 1}, `tables`: {`k`: {`x`: [0, 1], `values`: [1, 2]}}     | 1
            `source`: `f`, `definitions`: {`f`: `k'(x)`}, `tables`: {`k`: {`x`: [0, 1], `values`: [1, 2]}} | 0
            """)
    void anInputThatHasNoEffectIsFlagged(String fields, int count) {
        assertThat(request(ENDS + fields).warnings())
                .hasSize(count)
                .allMatch(warning -> warning.code() == Warning.Code.UNUSED_INPUT);
    }
}
