package io.twopoint.expression.parse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import io.twopoint.Defaults;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Interpolation;
import io.twopoint.expression.Table;
import io.twopoint.expression.Trees;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserTest {
    private static final Map<String, Double> VALUES = Map.of("k", 3.0, "gamma", 5.0, "eps", 0.25, "μ", 7.0, "T0", 9.0);
    private static final Scope SCOPE = Defaults.scope(VALUES.keySet().toArray(new String[0]));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 + 2*3 - 4/8                       | 6.5
            8/4/2 - 3 - 2                       | -4
            -x^2                                | -4
            2^3^2                               | 512
            x**-1                               | 0.5
            -2^-x                               | -0.25
            1.5e1 + .5 + 2. + 1E-1              | 17.6
            ln(e) + log10(1000)                 | 4
            gamma*gamma(gamma)                  | 120
            step(x - 2) + sign(-x) + abs(-k)    | 3
            min(4, x, k) + max(x, k)            | 5
            if(x < 2, 1, 2) + if(x <= 2, 10, 0) | 12
            if(x > 3 and x > 0 or x >= 2, 1, 0) | 1
            if(x > 3 and (x > 0 or x > 1), 1, 0)| 0
            if(1 < x < 3, 1, 0) + if(3 < x < 5, 2, 0) | 1
            if(x < 3, 1, log(-x))               | 1
            sec(x)*cos(x) + csc(x)*sin(x) + cot(x)*tan(x) + csch(x)*sinh(x) | 4
            asinh(sinh(-x)) + 2*acosh(cosh(x)) + atanh(tanh(x/4)) | 2.5
            1e20*asinh(1e-20) + asinh(sinh(300*x))/600 | 2
            (atan2(x, x) + atan2(x, -x) + atan2(-x, 0) + atan2(0, -x))/pi | 1.5
            atan2(sin(-1.5*x), cos(-1.5*x)) + atan2(sin(x), cos(x)) | -1
            x² − 2·x³ × cos(π)                  | 20
            x⁻¹ + √x^2 + 6÷k                    | 4.5
            ε + mu + µ + γ + T₀                 | 28.25
            if(𝑥 ≥ 2, 1e−1, 0)                  | 0.1
            """)
    void readsWhatPeopleWrite(String text, double atTwo) {
        assertThat(Trees.bind(Parser.expression(text, SCOPE), VALUES).valueAt(2))
                .isCloseTo(atTwo, within(1e-13));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            2x          | 1 | write 2*x
            kx          | 0 | k*x
            k(x + 1)    | 0 | k*(...)
            sin(x       | 3 | never closed
            x)          | 1 | never opened
            1 + sni(x)  | 4 | Did you mean sin?
            gama*x      | 0 | Did you mean gamma?
            sin x       | 0 | write sin(...)
            x +         | 3 | ends too early
            0,5         | 1 | 0.5
            1.2.3       | 0 | not part of a number
            1e999       | 0 | largest number
            inf         | 0 | finite
            x < 1       | 0 | if(comparison
            if(x, 1, 2) | 3 | comparison is needed
            if(x < 1, 2)| 0 | three arguments
            [x]         | 0 | round brackets
            x*u         | 2 | equation
            u(0)        | 0 | is the unknown
            k'          | 1 | Only unknowns
            delta(x)    | 0 | point source
            """)
    void saysWhereAndWhatToWrite(String text, int position, String advice) {
        ExpressionException fault =
                catchThrowableOfType(ExpressionException.class, () -> Parser.expression(text, SCOPE));
        assertThat(fault).hasMessageContaining(advice);
        assertThat(fault.position()).isEqualTo(position);
    }

    @Test
    void readsNoBreakSpaces() {
        assertThat(Parser.expression("1\u00a0+\u202fx", SCOPE).valueAt(2)).isEqualTo(3);
    }

    @Test
    void theCallersNamesWinOverBuiltInOnes() {
        Table line = Table.of(new double[] {0, 4}, new double[] {0, 8}, Interpolation.LINEAR);
        Scope scope = new Scope("t", "u", Set.of("e"), Map.of("sin", line), 100, 10);
        assertThat(Trees.bind(Parser.expression("sin(t) + e", scope), Map.of("e", 1.0))
                        .valueAt(3))
                .isEqualTo(7);
    }

    @Test
    void limitsDepthAndLengthButNotTheNumberOfTerms() {
        assertThat(Parser.expression("(".repeat(200) + "x" + ")".repeat(200), SCOPE)
                        .valueAt(2))
                .isEqualTo(2);
        assertThatThrownBy(() -> Parser.expression("-".repeat(201) + "x", SCOPE))
                .hasMessageContaining("expression-depth");
        assertThatThrownBy(() -> Parser.expression("1".repeat(10_001), SCOPE))
                .hasMessageContaining("expression-length");
        Expr longSum = Parser.expression("x" + "+x".repeat(4999), SCOPE);
        assertThat(longSum.valueAt(2)).isEqualTo(10_000);
        assertThat(Derivative.of(longSum, Expr.X).valueAt(2)).isEqualTo(5000);
    }
}
