package io.twopoint.scalar.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.core.Interval;
import io.twopoint.solver.Posted;
import java.util.Map;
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
                Posted.json(Map.of("equation", equation, "left", left, "right", 1, "parameters", Map.of("p", 2)));

        assertThat(MaximumPrinciple.provesUnique(Posted.task(request).problem(), "p", new Interval(lowest, 2)))
                .isEqualTo(unique);
    }
}
