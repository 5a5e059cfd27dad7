package io.twopoint.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.twopoint.core.SolveFailure;
import io.twopoint.core.Warning;
import io.twopoint.expression.Interpolation;
import io.twopoint.expression.Table;
import io.twopoint.scalar.MeshSpec;
import io.twopoint.scalar.Scheme;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NonlinearTest {
    /** Bratu's problem has u = 2 ln(cosh(θ/4) / cosh((x - 1/2) θ/2)) at λ = θ² / (2 cosh²(θ/4)). */
    private static Ask bratu(double theta) {
        return Ask.of("u'' + lambda*exp(u) = 0")
                .with("lambda", theta * theta / 2 / Math.pow(Math.cosh(theta / 4), 2))
                .at(0.5);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 100})
    void theLastStepsConvergeQuadratically(int n) {
        Ask ask = bratu(4).tolerance(1e-12);
        List<Double> steps = (n == 0 ? ask : ask.by(Scheme.CENTRAL, n))
                .solve().newton().steps().stream().filter(step -> step > 1e-13).toList();
        int last = steps.size() - 1;
        for (int k = last - 1; k <= last; k++) {
            double order = Math.log(steps.get(k) / steps.get(k - 1)) / Math.log(steps.get(k - 1) / steps.get(k - 2));
            assertThat(order).as("%s", steps).isCloseTo(2, within(0.2));
        }
    }

    /**
     * The conductivity falls from 2 to 1 at u = 0.6, so its integral is 2u well below that and 1.6 in all. That is linear
     * in x, which makes u(0.5) = 0.4. Each step has as much area above its middle as below, whatever its width.
     */
    @ParameterizedTest
    @ValueSource(strings = {"1/(1 + exp(Z))", "(1 + exp(Z))^-1", "1 - 2/pi*atan(exp(Z))", "1 - 1/(1 + exp(-Z))"})
    void aSmoothStepMayOverflowOnTheWayToItsLevel(String step) {
        Solution answer = Ask.of("((1 + " + step.replace("Z", "(u - 0.6)/5e-4") + ")*u')' = 0")
                .ends(0, 1)
                .at(0.5)
                .solve();

        assertThat(answer.u().toArray()[0]).isCloseTo(0.4, within(1e-8));
    }

    @Test
    void aGuessPicksTheBranchAndAContinuationStaysOnIt() {
        double top = 2 * Math.log(Math.cosh(3));
        assertThat(bratu(12).guess("18*x*(1 - x)").solve().u().toArray()[0]).isCloseTo(top, within(1e-8 * top));
        assertThat(bratu(12)
                        .guess("8*x*(1 - x)")
                        .continuing("lambda", 3)
                        .solve()
                        .u()
                        .toArray()[0])
                .isCloseTo(top, within(1e-8 * top));
        Solution fixed = bratu(12).guess("18*x*(1 - x)").by(Scheme.CENTRAL, 200).solve();
        assertThat(fixed.diagnostics().error().estimate())
                .isBetween(Math.abs(fixed.u().toArray()[0] - top), 1e-3);
    }

    /**
     * The first full step from 0 overshoots by far, and undamped steps would take 40 to 300 more to come
     * back. Far from the ends the reaction alone sets u.
     */
    @ParameterizedTest
    @CsvSource({"exp(u) - 300, 5.703782474656201", "u^5 + u - 100010, 10"})
    void aStepThatOvershootsIsTakenBack(String reaction, double middle) {
        Solution answer = Ask.of("1e-4*u'' = " + reaction)
                .ends("u' = 0", "u' = 0")
                .at(0.5)
                .solve();

        assertThat(answer.u().toArray()[0]).isCloseTo(middle, within(1e-8 * middle));
        assertThat(answer.newton().iterations()).isLessThan(20);
    }

    @Test
    void aSlopeIsReportedWhereTheConductivityVanishes() {
        assertThat(Ask.of("(u*u')' = 1").ends(0, 1).guess("e").solve().summary().leftDerivative())
                .isCloseTo(1, within(1e-6));
    }

    /** Multiplying by u' and integrating gives u'(1)²/2 = V (u - K ln(K + u)) between u(0) and 1. */
    @ParameterizedTest
    @CsvSource({"5, 0.1, 0", "50, 0.01, 0", "50, 0.01, 2000", "1000, 0.01, 0", "50, 1e-4, 0"})
    void saturatingKineticsStayOnTheirSideOfThePole(double rate, double k, int n) {
        Ask ask = Ask.of("u'' = V*u/(K + u)").with("V", rate).with("K", k).ends("u' = 0", 1);
        Solution.Summary summary =
                (n == 0 ? ask : ask.by(Scheme.CENTRAL, n)).solve().summary();
        assertThat(summary.min()).isGreaterThan(-1e-8);
        double slope = Math.sqrt(2 * rate * (1 - summary.min() - k * Math.log((k + 1) / (k + summary.min()))));
        assertThat(summary.rightDerivative()).isCloseTo(slope, within(slope * (n == 0 ? 1e-7 : 1e-4)));
    }

    @Test
    void aGuessCannotLeadThroughAPole() {
        assertThatThrownBy(() -> Ask.of("u'' = 50*u/(0.01 + u)")
                        .ends("u' = 0", 1)
                        .guess("25*x^2 - 24")
                        .solve())
                .hasMessageContaining("pole");
    }

    /** The one solution is odd. A front beside the middle misses the equation by only about 1e-11. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-3, 1e-8})
    void aFrontThatDriftsTooSlowlyToSeeIsNotTakenForASolution(double tolerance) {
        Ask ask = Ask.of("0.006*u'' = u^3 - u")
                .on(-1, 1)
                .ends(-1, 1)
                .guess("tanh((x - 0.1)/0.11)")
                .tolerance(tolerance)
                .at(0);
        try {
            assertThat(ask.solve().u().toArray()[0]).isCloseTo(0, within(tolerance));
        } catch (SolveFailure refusal) {
            assertThat(refusal.code()).isIn(SolveFailure.Code.NOT_CONVERGED, SolveFailure.Code.TOLERANCE_NOT_MET);
        }
    }

    /** No continuation from strong mixing leads to it. All the fuel burns, so u rises to its limit of 700. */
    @Test
    void aReactorIgnitesWithNoGuess() {
        Ask ask =
                Ask.of("1e-4*u'' - 0.1*u' + 1e8*exp(-10000/u)*(700 - u) = 0").ends("1e-4*u' = 0.1*(u - 450)", "u' = 0");
        assertThat(ask.at(1).solve().u().toArray()[0]).isCloseTo(700, within(1e-5));
    }

    /** The initial slope of the Thomas–Fermi function is -1.5880710226; ending at 50 changes it in the ninth digit. */
    @Test
    void theSlopeAtASingularEndIsFollowed() {
        assertThat(Ask.of("u'' = u^1.5/sqrt(x)")
                        .on(0, 50)
                        .ends(1, 0)
                        .solve()
                        .summary()
                        .leftDerivative())
                .isCloseTo(-1.58807102, within(1e-7));
    }

    /** The fold is at λ = 3.513830719. */
    @Test
    void aFailedContinuationSaysHowFarItGot() {
        assertThatThrownBy(
                        () -> bratu(1).with("lambda", 4).continuing("lambda", 1).solve())
                .hasMessageContaining("The branch turns back at lambda = 3.51383,");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            u''/(1 + u'^2)^1.5 = 1.9          | 0              | 0         | sqrt(1/1.9^2 - 0.25) - sqrt(1/1.9^2 - (x - 0.5)^2)
            u''^3 = 8                         | 0              | 1         | x^2
            u*u'' + u'^2 = 0                  | 1              | 3         | sqrt(1 + 8*x)
            (u*u')' = 0                       | 1e-5           | 1         | sqrt(1e-10*(1 - x) + x)
            (abs(u')*u')' = 1                 | 2/3            | 2/3*2^1.5 | 2/3*(1 + x)^1.5
            (if(u < 0.5, 1, 2)*u')' = 0       | 0              | 1         | min(1.5*x, 0.25 + 0.75*x)
            (if(x < 0.5, 1, 3)*u*u')' = 0     | 1              | 3         | sqrt(min(1 + 12*x, 5 + 4*x))
            -(u*u')' = delta(x - 0.5)         | 1              | 1         | sqrt(1.5 - abs(x - 0.5))
            (0.05*u' - u^2/2)' = 0            | 0              | -tanh(10) | -tanh(10*x)
            u'' = u^3 - 8                     | u' = 0         | u' = 0    | 2
            u'' = log(u) - x + exp(x)         | u' = 1         | u' = e    | exp(x)
            u'' = 0                           | u^2 = 4        | u' = 1    | 2 + x
            u'' = -2                          | u' = u^4 - 15  | -u' = u^4 - 15 | 2 + x - x^2
            1e-6*u'' = sinh(u)                | 20             | 0         | 2*log((1 + tanh(5)*exp(-1000*x))/(1/(1 + exp(10))*2 - tanh(5)*expm1(-1000*x)))
            u'' = u^3                         | 0              | 0         | 0
            (abs(u')^0.3*u')' = -1            | u' = 0         | 0         | 13/23*(1 - x^(23/13))
            u'' = 0                           | u' = 49.5*u/(0.49 + u) | 1 | 0.01 + 0.99*x
            (abs(u')*u')' = -1                | 0              | 0         | 2/3*(0.5^1.5 - abs(x - 0.5)^1.5)
            u'' = 0                           | -u' = 32       | -u' = (u - 300)^1.25 | 348 - 32*x
            u'' = u/expm1(u) - (x - 0.4)/expm1(x - 0.4) | -0.4 | 0.6       | x - 0.4
            """)
    void solvesWithNoGuess(String equation, String left, String right, String exact) {
        Solution answer = Ask.of(equation).ends(left, right).solve();
        double size = Math.max(answer.summary().max(), -answer.summary().min());
        assertThat(TrueError.of(answer, exact)).isLessThanOrEqualTo(1e-8 * size);
        assertThat(answer.warnings()).isEmpty();
    }

    /** By Kirchhoff's transform, the integral of k over u is linear in x: 0.75, 2 and 3.25 of 4 at these points. */
    @Test
    void aTabulatedConductivityHasItsKinksFound() {
        Table k = Table.of(new double[] {0, 1, 2}, new double[] {1, 3, 1}, Interpolation.LINEAR);
        double[] u = Ask.of("(k(u)*u')' = 0")
                .with("k", k)
                .ends(0, 2)
                .at(0.1875, 0.5, 0.8125)
                .tolerance(1e-11)
                .solve()
                .u()
                .toArray();
        assertThat(u).containsExactly(new double[] {0.5, 1, 1.5}, within(2e-11));
    }

    @ParameterizedTest
    @CsvSource({"CENTRAL, 2", "UPWIND, 1", "FITTED, 2", "ILIN, 2"})
    void everySchemeKeepsItsOrderWithANonlinearFluxFlowAndCondition(Scheme scheme, int order) {
        Ask ask = Ask.of("-((1 + u)*u')' + u*u' = -exp(x) - exp(2*x)")
                .ends(1, "u' + u^2 = e + e^2")
                .exact("exp(x)")
                .kappa("Pe + 1/(1 + Pe)");
        Solution fine = ask.by(scheme, 800).solve();
        double error = TrueError.of(fine, Math::exp);
        assertThat(TrueError.of(ask.by(scheme, 400).solve(), Math::exp) / error).isCloseTo(1 << order, within(0.1));
        assertThat(fine.diagnostics().error().estimate()).isCloseTo(error, within(error / 100));
        assertThat(fine.diagnostics().error().bound()).isGreaterThan(error);
    }

    /** The front nearly solves the problem wherever it stands, and drifts to the middle. Burgers' shock has no other place. */
    @Test
    void leavingAGuessThatNearlySolvedTheProblemIsFlaggedUnlessTheSolutionIsUnique() {
        Ask front = Ask.of("0.01*u'' + u - u^3 = 0").ends(-1, 1).guess("tanh((x - 0.25)/0.1414)");
        assertThat(front.solve().warnings()).extracting(Warning::code).containsExactly(Warning.Code.OTHER_SOLUTIONS);
        Ask shock = Ask.of("0.03*u'' + u*u' = 0").ends(-1, 1).guess("tanh((x - 0.4)/0.06)");
        assertThat(shock.solve().warnings()).isEmpty();
    }

    /** The modes sin(kπx) with kπ < 20,000 grow from u = 0. */
    @Test
    void aSolutionTooUnstableToSearchBesideIsStillFlagged() {
        assertThat(Ask.of("u'' + 4e8*(u - u^3) = 0")
                        .withoutDiagnostics()
                        .solve()
                        .warnings())
                .singleElement()
                .satisfies(warning -> assertThat(warning.message()).contains("6366 unstable modes"));
    }

    @Test
    void aLayerMeshAndTheDefaultSchemeFollowTheSolution() {
        Solution answer = Ask.of("1e-6*u'' + u*u' = 0")
                .ends(0, 1)
                .by(null, new MeshSpec.Generated(MeshSpec.Family.SHISHKIN, 512))
                .solve();
        assertThat(answer.scheme()).isEqualTo(Scheme.ILIN);
        assertThat(TrueError.of(answer, x -> Math.tanh(x / 2e-6))).isLessThan(1e-3);
    }

    /**
     * Below the stop u is a parabola with u'' = -8. On it u = c + 8/k - A cosh(√k (x - 1/2)), which leaves it with the slope
     * 8/√k, up to terms in exp(-√k). The parabola then starts with the slope √(16 c + 64/k).
     */
    @ParameterizedTest
    @CsvSource({"1e5, 0.8, 1e-3", "1e10, 0.8, 1e-3", "1e7, 0.999, 1e-4", "1e8, 0.99, 1e-3", "1e9, 0.5, 1e-8"})
    void tinyStepsAgainstAStiffStopAreNotTakenForConvergence(double k, double c, double tolerance) {
        double x = 0.95 * Math.sqrt(c) / 2;
        Solution answer = Ask.of("u'' = -8 + k*max(u - c, 0)")
                .with("k", k)
                .with("c", c)
                .tolerance(tolerance)
                .at(x)
                .solve();

        double error = Math.abs(answer.u().toArray()[0] - (Math.sqrt(16 * c + 64 / k) * x - 4 * x * x));
        assertThat(error).isLessThan(tolerance * c / 10);
    }

    /** The right side is positive, so u' cannot be 0 at both ends. */
    @Test
    void aNearMissOfADoubleRootIsNoSolution() {
        Ask ask = Ask.of("u'' = (u - 1)^2 + 1e-10").ends("u' = 0", "u' = 0").tolerance(1e-3);

        assertThatThrownBy(ask::solve).hasMessageContaining("did not converge");
    }
}
