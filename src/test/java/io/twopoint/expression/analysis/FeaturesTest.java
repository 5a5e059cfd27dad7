package io.twopoint.expression.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.twopoint.Defaults;
import io.twopoint.core.Interval;
import io.twopoint.core.Resolution;
import io.twopoint.expression.Expr;
import io.twopoint.expression.parse.Parser;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FeaturesTest {
    private static final Interval UNIT = new Interval(0, 1);

    private static List<Expr> parse(String text) {
        return List.of(Parser.expression(text, Defaults.scope()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            if(x < 0.3, 1, 2) + abs(2*x - 1)        | 0 0.3 0.5 1
            max(x^2, 0.49) + step(x - 2)            | 0 0.7 1
            sign(sin(4*pi*x))                       | 0 0.25 0.5 0.75 1
            step(1e-9 - abs(x - 0.4))               | 0 0.399999999 0.4 0.400000001 1
            if((x - 0.6)^2 < 1e-16, 1, 0)           | 0 0.59999999 0.60000001 1
            sin(x)                                  | 0 1
            """)
    void findsEveryBreak(String text, String nodes) {
        double[] expected =
                Arrays.stream(nodes.split(" ")).mapToDouble(Double::parseDouble).toArray();
        assertThat(BreakPoints.all(parse(text), UNIT, () -> {}).nodes()).containsExactly(expected, within(1e-15));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "exp(-z^2)",
                "1000*x + 1e-6*sech(z)^2",
                "1/cosh(z)^2",
                "tanh(z)",
                "1/(1 + exp(z))",
                "erf(z + 2) - erf(z - 2)",
                "1/(1 + z^4)",
                "exp(-z*z)",
                "2^(-z^2)",
                "if(x > 0, z*exp(-z^2), 0)",
                "exp(-(sin(x - 0.3719)/1e-9)^2)"
            })
    void putsNodesAtAFeatureThatSamplesWouldMiss(String shape) {
        double[] nodes = NarrowFeatures.expose(
                        parse(shape.replace("z", "((x - 0.3719)/1e-9)")), new double[] {0, 1}, 1000, () -> {})
                .orElseThrow();
        int cell = Resolution.piece(nodes, 0.3719, 0);
        assertThat(nodes[cell + 1] - nodes[cell]).isLessThan(3e-8);
    }

    @Test
    void leavesGentleFunctionsAlone() {
        assertThat(NarrowFeatures.expose(parse("exp(-x)*sin(pi*x)/(1 + x^2)"), new double[] {0, 1}, 1000, () -> {})
                        .orElseThrow())
                .containsExactly(0, 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"x - 0.55", "(x - 0.55)^2", "1 + cos(pi*x/0.55)", "if(x < 0.55, 1, -1)", "abs(x - 0.55)"})
    void findsAZeroWhetherCrossedTouchedOrJumped(String text) {
        assertThat(Crossings.firstZero(parse(text).get(0), UNIT, () -> {})).hasValueCloseTo(0.55, within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1e-30 + (x - 0.55)^2",
                "x^2 - x + 0.2501",
                "if(x < 0.5, 1e-9, 1)",
                "1/(1 + exp(2000*x - 1900)) + 1e-3"
            })
    void findsNoZeroWhereThereIsNone(String text) {
        assertThat(Crossings.firstZero(parse(text).get(0), UNIT, () -> {})).isEmpty();
    }
}
