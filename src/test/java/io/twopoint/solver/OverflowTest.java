package io.twopoint.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.twopoint.core.SolveFailure;
import io.twopoint.scalar.Scheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Coefficients of an ordinary size, with parts that leave the range of doubles. */
class OverflowTest {
    private static double middle(Ask ask) {
        Solution answer = ask.at(0.5).solve();
        assertThat(answer.warnings()).isEmpty();
        return answer.u().toArray()[0];
    }

    /** Each is exp(-x) to the last digit. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "(1 + exp(1000*(x + 0.1)))^-0.001*exp(0.1)",
                "1/(1 + exp(1000*(x + 0.1)))^0.001*exp(0.1)",
                "(2*cosh(1000*(x + 0.1)))^-p*exp(0.1)",
                "(sech(1000*(x + 0.1))/2)^p*exp(0.1)",
                "exp(-1000*x)^0.001",
                "sqrt(exp(-2000*x))^0.001",
                "(exp(500*x)^2)^-0.001",
                "(10^(1000*x))^(-0.001/log(10))",
                "exp(0.1 - log1p(exp(1000*(x + 0.1)))/1000)",
                "10^(-log10(exp(1000*x))/1000)"
            })
    void aRootOrLogarithmBringsThemBack(String source) {
        double expected = 0.5 + 0.5 * Math.exp(-1) - Math.exp(-0.5);
        Ask ask = Ask.of("-u'' = " + source).with("p", 0.001);

        assertThat(middle(ask)).isCloseTo(expected, within(1e-8 * expected));
        assertThat(middle(ask.by(Scheme.CENTRAL, 10_000))).isCloseTo(expected, within(1e-8 * expected));
    }

    /** u = 2 ln(1 + x/√2) + 0.1 solves u'' = -exp(0.1 - u). */
    @Test
    void alsoInTheUnknown() {
        Ask ask = Ask.of("u'' = -exp(0.1)*(1 + exp(2000*u))^-0.0005").ends(0.1, 2 * Math.log1p(Math.sqrt(0.5)) + 0.1);

        assertThat(middle(ask)).isCloseTo(2 * Math.log1p(Math.sqrt(0.125)) + 0.1, within(1e-8));
    }

    /** A ramp from c, with its corner rounded. The corners lie where no sample point would show them. */
    @ParameterizedTest
    @CsvSource({"0.5003, 1e7", "0.7502, 1e8", "0.9995, 1e10", "0.62, 1e12"})
    void aRoundedCornerIsFound(double c, double k) {
        Ask ask = Ask.of("-u'' = log(1 + exp(k*(x - c)))/k").with("c", c).with("k", k);
        double expected = Math.pow(1 - c, 3) / 12;

        assertThat(middle(ask)).isCloseTo(expected, within(2e-8 * expected));

        Ask same = Ask.of("-u'' = (log(2*cosh(k*(x - c)))/k + x - c)/2 + 1e-6")
                .with("c", c)
                .with("k", k);
        assertThat(middle(same)).isCloseTo(expected + 1e-6 / 8, within(2e-8 * (expected + 1e-6 / 8)));
    }

    @Test
    void theRewritingKeepsSmallValuesAndGuesses() {
        assertThat(middle(Ask.of("-u'' = 2e12*log(cosh(1e-6*x))"))).isCloseTo(7.0 / 192, within(1e-10));
        assertThat(middle(Ask.of("u'' = log(exp(u))").ends(0, 1).guess("x")))
                .isCloseTo(Math.sinh(0.5) / Math.sinh(1), within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(x + exp(1000*x))^-0.001",
                "1/sinh(1000*x + 1)^0.01",
                "(x*exp(-1000*x))^0.001",
                "erfc(40*x)^0.002"
            })
    void whatCannotBeUndoneIsNotTakenForZero(String source) {
        assertThatThrownBy(() -> Ask.of("-u'' = " + source).solve())
                .isInstanceOfSatisfying(
                        SolveFailure.class,
                        failure -> assertThat(failure.code()).isEqualTo(SolveFailure.Code.NOT_FINITE));
    }

    /**
     * The conductivity steps from 1 to 31 at u = 0.5. Its integral is linear in x. The step is a Fermi function of 1/u, and by
     * Sommerfeld's expansion has the area of a sharp one at 0.5 + π²/(24 k²), to 1e-10.
     */
    @Test
    void aStepInTheReciprocalLevelsOffToo() {
        double k = 300;
        double sharp = 0.5 + Math.PI * Math.PI / (24 * k * k);
        double half = (0.95 + 30 * (1 - sharp)) / 2;
        Ask ask =
                Ask.of("((1 + 30/(1 + exp(k*(1/u - 2))))*u')' = 0").with("k", k).ends(0.05, 1);

        assertThat(middle(ask)).isCloseTo((half + 0.05 + 30 * sharp) / 31, within(1e-8));
    }
}
