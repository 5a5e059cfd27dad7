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

    /** Each source beside an equal one that stays in range. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            exp(1000*(x - 0.2))/(1 + exp(1000*(x - 0.2)))          | (1 + tanh(500*(x - 0.2)))/2
            exp(1e7*(x - 0.2))/(1 + exp(1e7*(x - 0.2)))            | (1 + tanh(5e6*(x - 0.2)))/2
            10^(1e5*(x - 0.2))/(1 + 10^(1e5*(x - 0.2)))            | (1 + tanh(5e4*log(10)*(x - 0.2)))/2
            sinh(1e4*(x - 0.2))/cosh(1e4*(x - 0.2))                | tanh(1e4*(x - 0.2))
            exp(1e4*x)/(exp(2e4*x - 3e3) + exp(3e3))               | sech(1e4*(x - 0.3))/2
            sinh(1e6*x)/sinh(1e6)                                  | exp(1e6*(x - 1))
            exp(-1e8*(x - 0.3)^2 - 800)*exp(800)                   | exp(-1e8*(x - 0.3)^2)
            exp(1e5*x)*exp(-1e5*(x^2 + 0.25))                      | exp(-1e5*(x - 0.5)^2)
            min(log(x*exp(1000*x) + exp(1000*x)), 900)             | min(log1p(x) + 1000*x, 900)
            ((1 + x)*exp(-1000*x))^0.001                           | (1 + x)^0.001*exp(-x)
            1/sinh(1000*x + 20)^0.01                               | 2^0.01*exp(-10*x - 0.2)
            gamma(200 + x)/gamma(199 + x)                          | 199 + x
            """)
    void whatLeavesTheRangeOfDoublesOnTheWayIsNotLost(String source, String inRange) {
        double expected = middle(Ask.of("-u'' = " + inRange).tolerance(1e-10));

        assertThat(middle(Ask.of("-u'' = " + source))).isCloseTo(expected, within(2e-8 * expected));
    }

    /** The mesh steps right over the place where the exponential underflows. */
    @Test
    void norIsItOnACoarseMeshWithoutDiagnostics() {
        double expected =
                middle(Ask.of("-u'' = x^0.001*exp(-x)").by(Scheme.CENTRAL, 10).withoutDiagnostics());

        assertThat(middle(Ask.of("-u'' = (x*exp(-1000*x))^0.001")
                        .by(Scheme.CENTRAL, 10)
                        .withoutDiagnostics()))
                .isCloseTo(expected, within(1e-14));
    }

    /** The conductivity's integral, u + 30 max(u - 0.5, 0) away from the step, rises linearly from 0 to 16. */
    @Test
    void aLogisticStepInTheUnknownMayOverflow() {
        Ask ask = Ask.of("((1 + 30*exp(k*(u - 0.5))/(1 + exp(k*(u - 0.5))))*u')' = 0")
                .with("k", 2000)
                .ends(0, 1);

        assertThat(middle(ask)).isCloseTo((8 + 15) / 31.0, within(1e-8));
    }

    /** With a constant flux, u is the integral of 1/k, scaled to end at 1: (x - ln(1 + e^(s (x - c)))/s)/c. */
    @ParameterizedTest
    @ValueSource(doubles = {600, 1000})
    void aConductivityMayGrowToTheEdgeOfTheRange(double s) {
        Solution answer = Ask.of("((1 + exp(s*(x - 0.37)))*u')' = 0")
                .with("s", s)
                .ends(0, 1)
                .at(0.2, 0.37)
                .solve();

        assertThat(answer.u().toArray())
                .containsExactly(new double[] {0.2 / 0.37, 1 - Math.log(2) / s / 0.37}, within(1e-8));
    }

    @Test
    void aCoefficientThatIsItselfOutOfRangeIsRefused() {
        assertThatThrownBy(() -> Ask.of("-u'' = exp(3000*x)/cosh(1000*x)").solve())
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
