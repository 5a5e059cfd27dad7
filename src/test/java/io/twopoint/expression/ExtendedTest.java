package io.twopoint.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.twopoint.Defaults;
import io.twopoint.core.Interval;
import io.twopoint.expression.analysis.Enclosure;
import io.twopoint.expression.parse.Parser;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Values and ranges of formulas whose parts leave the range of doubles. */
class ExtendedTest {
    private static Expr parse(String text) {
        return Parser.expression(text.replace("E", "exp(1000*x)"), Defaults.scope());
    }

    /** Each formula beside its leading term, which is all of it for x from 1 to 2. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x*E/(1 + E)                          | x
            log(x*E - 1)                         | 1000*x + log(x)
            log10(x/E)                           | log10(x) - 1000*x/log(10)
            log1p(x*E) + log1p(x/E)*E            | 1000*x + log(x) + x
            sqrt(x*E)/exp(500*x)                 | sqrt(x)
            cbrt(-x/E)*exp(1000*x/3)             | -cbrt(x)
            (-x*E)^7/exp(7000*x)                 | -x^7
            expm1(1000*x)/sinh(-1000*x)          | -2
            cosh(1000*x)*sech(1000*x + x)        | exp(-x)
            asinh(-E) + acosh(x*E)               | log(x)
            (sin(x/E) + tanh(x/E) + erf(1/E))*E  | 2*x + 2/sqrt(pi)
            coth(x/E)/E                          | 1/x
            max(E, x*E)/min(abs(-E), 3*E)        | x
            sign(1/E) + if(1/E > 0, 1, 0) + step(-1/E) | 2
            erfc(1e3*x)*exp((1e3*x)^2)           | (1 - 5e-7/x^2 + 7.5e-13/x^4)/(1e3*x*sqrt(pi))
            gamma(201 + x)/gamma(200 + x)        | 200 + x
            x^1500/(2*x)^1500*2^1500             | 1
            exp(1000)*exp(-999)*x                | e*x
            """)
    void pointsBlocksAndRangesAgreeWithTheLeadingTerm(String text, String leading) {
        Expr expr = parse(text);
        Evaluator block = Program.of(expr).evaluator(9);
        Arrays.setAll(block.points(), k -> 1.125 + k / 16.0);
        block.run(9);
        Enclosure enclosure = new Enclosure(List.of(expr));
        for (int k = 0; k < 9; k++) {
            double x = block.points()[k];
            double expected = parse(leading).valueAt(x);
            assertThat(expr.valueAt(x)).isCloseTo(expected, withinPercentage(1e-9));
            assertThat(block.values(0)[k]).isEqualTo(expr.valueAt(x));
            Interval range = enclosure.over(new Interval(x - 0.01, x + 0.02)).range(enclosure.root(0));
            assertThat(range.nearest(expected)).isCloseTo(expected, withinPercentage(1e-9));
        }
    }

    @Test
    void aSpikeBetweenOverflowsIsInsideItsRange() {
        Enclosure enclosure = new Enclosure(List.of(parse("exp(1e4*x)/(exp(2e4*x - 3e3) + exp(3e3))")));

        assertThat(enclosure
                        .over(new Interval(0.1, 0.9))
                        .range(enclosure.root(0))
                        .contains(0.5))
                .isTrue();
    }

    @Test
    void inputsAreRunAgainToo() {
        Expr u = new Expr.Unknown(0, 0);
        Expr growth = Elementary.EXP.of(u);
        Evaluator block = Program.of(List.of(growth.over(growth.plus(Expr.ONE))), List.of(u))
                .evaluator(3);
        System.arraycopy(new double[] {5000, 0, -5000}, 0, block.input(0), 0, 3);
        block.run(3);

        assertThat(block.values(0)).containsExactly(1, 0.5, 0);
    }
}
