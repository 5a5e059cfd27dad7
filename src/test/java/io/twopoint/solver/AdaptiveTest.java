package io.twopoint.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.twopoint.expression.Interpolation;
import io.twopoint.expression.Table;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The kinds of linear problem that the seeded search does not draw, and what is reported beside u. */
class AdaptiveTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            (u' - 3*u)' = 0                          | 1         | exp(3)      | exp(3*x)
            ((1 + x)*u)'' = 0                        | 1         | 0.5         | 1/(1 + x)
            (x*u')' + u'' + (x*u)' = 2*x + 1         | 0         | 1           | x
            (if(x < 0.5, 1, 2)*u')' + u'' = 0        | 0         | 5           | if(x < 0.5, 6*x, 1 + 4*x)
            (u' - step(x - 0.5))' = 0                | u' = 0    | 0.5         | max(x - 0.5, 0)
            (u' - if(x < 0.5, 0, 2)*u)' = 0          | u' = 0    | e           | exp(max(2*x - 1, 0))
            if(x < 0.5, 1, 2)*u'' = if(x < 0.5, 2, 4)| 0         | 1           | x^2
            (if(x < 1, 2, 9)*u')' = 0                | 0         | u' = 3      | 3*x
            -2*u'' = x*delta(x - 0.25) + delta(x - 7)| 0         | u' = 0      | min(x, 0.25)/8
            (x^2*u')' = 6*x^2                        | x^2*u' = 0| 1           | x^2
            x^2*u'' + x*u' - u = 3*x^2               | 0         | 1           | x^2
            x*u'' + u' - (1 + x)*u = 0               | u' = u    | e           | exp(x)
            (sqrt(x)*u')' = 0                        | 0         | 1           | sqrt(x)
            (sqrt(x)*u')' = 0                        | sqrt(x)*u' = 0.5 | 1    | sqrt(x)
            (x*u')' = (1 + x)*u                      | x*u' = 0  | e           | exp(x)
            x*u'' + u' = (1 + x)*u                   | u' = 0    | e           | exp(x)
            u'' = 1/x                                | 0         | 0           | x*log(x)
            1e-3*u'' - (x - 0.45)*u' = 0             | 1         | 2           | 1
            """)
    void solvesWhatIsTyped(String equation, String left, String right, String exact) {
        Ask ask = Ask.of(equation).ends(left, right).at(0.001, 0.2, 0.5, 0.77).include(Output.Extra.EXACT);
        Solution answer = ask.exact(exact).solve();
        assertThat(answer.u().toArray())
                .containsExactly(
                        answer.exact().toArray(),
                        within(1e-8 * answer.summary().max()
                                - 1e-8 * Math.min(0, answer.summary().min())));
    }

    /** Bisection alone would take two cells more for each factor of two in ε, and about 70 for the thinnest of these. */
    @ParameterizedTest
    @CsvSource({"1e-4, 1", "1e-10, 1", "1e-10, -1"})
    void aBoundaryLayerTakesFewCellsHoweverThinItIs(double eps, double flow) {
        double end = flow > 0 ? 0 : -1;
        double[] at = DoubleStream.of(0.3, 3, 20)
                .map(folds -> -flow * folds * eps)
                .sorted()
                .toArray();
        Solution answer = Ask.of("eps*u'' = b*u'")
                .with("eps", eps)
                .with("b", flow)
                .on(-1 - end, -end)
                .ends(flow > 0 ? 0 : 1, flow > 0 ? 1 : 0)
                .at(at)
                .solve();
        assertThat(answer.u().toArray())
                .containsExactly(
                        DoubleStream.of(at).map(x -> Math.exp(flow * x / eps)).toArray(), within(1e-8));
        assertThat(answer.n()).isLessThan(30);
    }

    /** With so little diffusion, u = 1 + 1e-20/((x - 0.3)² + 1e-20), and the source is below rounding at every sample. */
    @Test
    void aPeakWhereTheReactionAlmostVanishesIsFound() {
        Solution answer = Ask.of("-1e-50*u'' + ((x - 0.3)^2 + 1e-20)*(u - 1) = 1e-20")
                .ends(1, 1)
                .solve();
        assertThat(answer.summary().max()).isCloseTo(2, within(1e-8));
    }

    /** The source is 1e5 within w of the middle, and its formula has no value at either end of the domain. */
    @Test
    void findsASwitchInAFormulaThatIsUndefinedAtBothEnds() {
        double w = Math.sqrt((0.1 - 0.099999999) * (0.1 + 0.099999999));
        Solution answer = Ask.of("-u'' = if(0.4 < x < 0.6, 1e5*step(sqrt(0.01 - (x - 0.5)^2) - 0.099999999), 0)")
                .tolerance(1e-6)
                .solve();

        assertThat(answer.summary().max()).isCloseTo(1e5 * w * (1 - w) / 2, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        sin(x)/x                    | 1
        (exp(x) - 1)/x              | 1
        (1 - cos(x))/x^2            | 0.5
        (exp(x) - 1 - x)/x          | 0
        (x - sin(x))/x^3            | 0.16666666666666667
        (1 - exp(-1e6*x))/(1e6*x)   | 1
        x*log(x)                    | 0
        """)
    void anExactSolutionHasItsLimitWhereItsFormulaHasNoValue(String exact, double limit) {
        Solution answer = Ask.of("u'' = 0")
                .exact(exact)
                .at(0)
                .include(Output.Extra.EXACT)
                .withoutDiagnostics()
                .solve();

        assertThat(answer.exact().toArray()[0]).isCloseTo(limit, within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(strings = {"(exp(x) - 1)/x^2", "sin(x)/x^2", "(1 - cos(x))/x^2.5"})
    void anExactSolutionWithNoLimitIsRefused(String exact) {
        Ask ask = Ask.of("u'' = 0").exact(exact).at(0).include(Output.Extra.EXACT);

        assertThatThrownBy(ask::solve).hasMessageContaining("exact");
    }

    /** No coefficient has a narrow feature here, and the tails of the one in u are far below the tolerance. */
    @Test
    void findsAPeakWhereACoefficientAlmostVanishes() {
        String dip = "(1e-14 + (x - 0.3719)^2)";
        assertThat(Ask.of("-1e-40*u'' + " + dip + "*u = 1e-14")
                        .ends(1, "u' = 0")
                        .at(0.3719)
                        .solve()
                        .u()
                        .toArray()[0])
                .isCloseTo(1, within(1e-8));
        assertThat(Ask.of("-1e-40*u'' + " + dip + "*u' = 1e-14")
                        .ends(1, "u' = 0")
                        .at(0.9)
                        .solve()
                        .u()
                        .toArray()[0])
                .isCloseTo(1 + Math.PI * 1e-7, within(1e-8));
        assertThat(Ask.of(dip + "*u'' = 1e-14")
                        .ends("u' = 0", 1)
                        .at(0)
                        .solve()
                        .u()
                        .toArray()[0])
                .isCloseTo(1 - Math.PI * 1e-7 * 0.6281, within(1e-8));
    }

    @Test
    void theSummaryIsAsGoodAsTheSolution() {
        Solution.Summary summary =
                Ask.of("u'' + 25*u = 0").ends(0, "sin(5)").solve().summary();
        assertThat(new double[] {
                    summary.min(),
                    summary.max(),
                    summary.integral(),
                    summary.leftDerivative(),
                    summary.rightDerivative()
                })
                .containsExactly(new double[] {-1, 1, (1 - Math.cos(5)) / 5, 5, 5 * Math.cos(5)}, within(1e-8));
    }

    @Test
    void aLayerTooFaintToShowInUStillGivesItsSlope() {
        Solution answer = Ask.of("-1e-10*u'' + u' = 1").ends(0, 1 + 0x1p-30).solve();
        assertThat(answer.summary().rightDerivative()).isCloseTo(1 + 0x1p-30 / 1e-10, withinPercentage(0.01));
    }

    @Test
    void aBoundedSlopeAtASingularEndIsRight() {
        assertThat(Ask.of("u'' = x^-0.9").solve().summary().leftDerivative()).isCloseTo(-1 / 0.11, within(1e-5));
        assertThat(Ask.of("(x*u')' = (1 + x)*u")
                        .ends("u' = 0", "e")
                        .solve()
                        .summary()
                        .leftDerivative())
                .isCloseTo(1, within(1e-8));
    }

    @Test
    void anUnboundedSlopeIsLeftOut() {
        assertThat(Ask.of("u'' = -0.25/x^1.5").ends(0, 1).solve().summary().leftDerivative())
                .isNull();
    }

    @Test
    void straightLinesBetweenThePointsFollowTheCurve() {
        Solution answer = Ask.of("1e-6*u'' + u' = 0")
                .ends(1, 0)
                .include(Output.Extra.DERIVATIVE)
                .solve();
        double[] x = answer.x().toArray();
        double[] u = answer.u().toArray();
        assertThat(x)
                .isSorted()
                .doesNotHaveDuplicates()
                .startsWith(0)
                .endsWith(1)
                .hasSizeLessThan(1000);
        for (int i = 1; i < x.length; i++) {
            assertThat((u[i - 1] + u[i]) / 2).isCloseTo(Math.exp(-(x[i - 1] + x[i]) / 2e-6), within(2.1e-4));
            assertThat(answer.derivative().toArray()[i]).isCloseTo(-1e6 * Math.exp(-x[i] / 1e-6), within(1.0));
        }
    }

    /** With k a step function, u is the running sum of the layers' resistances. */
    @Test
    void aTableOfAHundredThousandRowsTakesOneCellARowBeforeHalving() {
        int rows = 100_000;
        double[] x = new double[rows + 1];
        double[] k = new double[rows + 1];
        Arrays.setAll(x, i -> (double) i / rows);
        Arrays.setAll(k, i -> 2 + Math.sin(1.0 * i * i));
        double half = Arrays.stream(k, 0, rows / 2).map(each -> 1 / each).sum();
        double whole = Arrays.stream(k, 0, rows).map(each -> 1 / each).sum();
        Solution answer = Ask.of("(k(x)*u')' = 0")
                .with("k", Table.of(x, k, Interpolation.STEP))
                .ends(0, 1)
                .at(0.5)
                .solve();
        assertThat(answer.u().toArray()[0]).isCloseTo(half / whole, within(1e-10));
        assertThat(answer.n()).isEqualTo(2 * rows);
    }

    @Test
    void aTableIsOnlyNeededWhereItsBranchIsTaken() {
        Table first = Table.of(new double[] {0, 0.5}, new double[] {1, 1}, Interpolation.LINEAR);
        Table second = Table.of(new double[] {0.5, 1}, new double[] {3, 3}, Interpolation.LINEAR);
        Solution answer = Ask.of("(if(x < 0.5, p(x), q(x))*u')' = 0")
                .with("p", first)
                .with("q", second)
                .ends(0, 1)
                .at(0.5)
                .solve();
        assertThat(answer.u().toArray()[0]).isCloseTo(0.75, within(1e-12));
    }
}
