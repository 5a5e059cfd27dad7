package io.twopoint.scalar.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.core.Interval;
import io.twopoint.solver.Posted;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MaximumPrincipleTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    u'' = p*sinh(u)        | 0        | 1  | true
                    p*u'' + u*u' = u       | 0        | 1  | true
                    u'' = p*sinh(u)        | 0        | -1 | false
                    u'' + p*exp(u) = 0     | 0        | 1  | false
                    u'' = -p/u             | 1        | 1  | false
                    u'' = p*u^3 + x*u*u'   | 0        | 1  | false
                    u'' = p*u              | u' = u^2 | 1  | false
                    """)
    void onlyAMonotoneProblemIsProvedUnique(String equation, String left, double lowest, boolean unique) {
        String request =
                "{`equation`: `%s`, `left`: `%s`, `right`: 1, `parameters`: {`p`: 2}}".formatted(equation, left);

        assertThat(MaximumPrinciple.provesUnique(Posted.task(request).problem(), "p", new Interval(lowest, 2)))
                .isEqualTo(unique);
    }
}
