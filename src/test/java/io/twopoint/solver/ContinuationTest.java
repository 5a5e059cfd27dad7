package io.twopoint.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.twopoint.core.SolveFailure;
import io.twopoint.core.Warning;
import io.twopoint.scalar.Scheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A continuation keeps to the branch that it starts on, or says that it has not. n = 0 stands for the adaptive scheme. */
class ContinuationTest {
    /** Bratu's problem has the peak 2 ln cosh(θ/4) at λ = θ² / (2 cosh²(θ/4)). It turns back at θ = 4.8. */
    @ParameterizedTest
    @ValueSource(ints = {0, 400, 20_000})
    void fromNextToAFoldItStaysOnTheUpperBranch(int n) {
        double theta = 8.5;
        Ask ask = Ask.of("u'' + l*exp(u) = 0")
                .with("l", theta * theta / 2 / Math.pow(Math.cosh(theta / 4), 2))
                .guess("8*x*(1 - x)")
                .continuing("l", 3.5);

        assertMiddle(ask, n, 2 * Math.log(Math.cosh(theta / 4)));
    }

    /** A column buckles to the angle α under the load 4 K², with K the complete elliptic integral of modulus sin(α/2). */
    @ParameterizedTest
    @CsvSource({"1.2, 0", "1.2, 400", "0.7, 0", "2.5, 0"})
    void fromNextToAPitchforkItDoesNotFallBackToZero(double angle, int n) {
        double a = 1;
        double b = Math.cos(angle / 2);
        for (int k = 0; k < 10; k++) { // K = π/2 over the arithmetic-geometric mean
            double mean = (a + b) / 2;
            b = Math.sqrt(a * b);
            a = mean;
        }
        Ask ask = Ask.of("u'' + l*sin(u) = 0")
                .with("l", Math.PI * Math.PI / (a * a))
                .guess("sin(pi*x)")
                .continuing("l", 10);

        assertMiddle(ask, n, angle);
    }

    /** u = l x (1 - x)(1 - 2x) for every l, and 0 in the middle. A branch that lacks this symmetry leaves it at l = π². */
    @Test
    void itKeepsItsSymmetryWhereOtherBranchesCross() {
        Ask ask = Ask.of("u'' + l*(6 - 12*x) + l*sin(u - l*x*(1 - x)*(1 - 2*x)) = 0")
                .with("l", 12)
                .continuing("l", 4);

        assertMiddle(ask, 0, 0, Warning.Code.OTHER_SOLUTIONS);
        assertMiddle(
                Ask.of("u'' + l*sin(u) = 0").with("l", 100).continuing("l", 1), 0, 0, Warning.Code.OTHER_SOLUTIONS);
    }

    /** The hot state of this catalyst pellet goes out on the way. */
    @ParameterizedTest
    @ValueSource(ints = {0, 400})
    void aLeapFromTheEndOfABranchIsFlagged(int n) {
        Ask ask = Ask.of("u'' + 2/x*u' = p^2*u*exp(12*(1 - u)/(1 + 0.6*(1 - u)))")
                .ends("u' = 0", 1)
                .with("p", 0.25)
                .continuing("p", 1)
                .withoutDiagnostics();

        Solution cold = (n == 0 ? ask : ask.by(Scheme.CENTRAL, n)).solve();

        assertThat(cold.warnings()).extracting(Warning::code).containsExactly(Warning.Code.BRANCH_LOST);
        assertThat(cold.summary().min()).isGreaterThan(0.9);
    }

    /** The lower branch of v³ - v = l turns back at l = 2/√27, whatever v is measured from. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 300})
    void aFoldIsFoundWhateverTheOffset(double offset) {
        Ask ask = Ask.of("u'' = (u - o)^3 - (u - o) - l")
                .ends("u' = 0", "u' = 0")
                .with("o", offset)
                .with("l", 1)
                .guess("o - 1")
                .continuing("l", 0);

        // Whether Newton's method then falls onto the upper branch, v = 1.3247..., is a matter of chance.
        String message;
        try {
            Solution beyond = ask.solve();
            assertThat(beyond.summary().max() - offset).isCloseTo(1.324717957244746, within(1e-8));
            assertThat(beyond.warnings()).extracting(Warning::code).containsExactly(Warning.Code.BRANCH_LOST);
            message = beyond.warnings().get(0).message();
        } catch (SolveFailure refusal) {
            message = refusal.getMessage();
        }

        assertThat(message).contains("turns back at l = 0.3849,", "/api/v1/branches");
    }

    /** From these starts a stride ends just past the fold, where Newton's first step reaches the far branch. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "u'' = u^3 - u - l | u' = 0 | -2 | -2.250275 | 1.211564 | 0.38",
                "u'' + l*exp(u/(1 + 0.23*u)) = 0 | 0 | 0 | 2.34 | 8.47 | 4.98"
            })
    void oneLongStepDoesNotHideAFold(String equation, String ends, String guess, double from, double to, String fold) {
        Ask ask = Ask.of(equation).ends(ends, ends).guess(guess).with("l", to).continuing("l", from);

        assertThat(complaints(ask)).contains("l = " + fold);
    }

    private static String complaints(Ask ask) {
        try {
            return ask.solve().warnings().toString();
        } catch (SolveFailure refusal) {
            return refusal.getMessage();
        }
    }

    /** The second of the sphere's many branches. Its peak is from Emden's initial value problem. */
    @Test
    void itDoesNotLeapToABranchThatLooksAlike() {
        Solution answer = Ask.of("u'' + 2/x*u' + l*exp(u) = 0")
                .ends("u' = 0", 0)
                .with("l", 1.7)
                .guess("2*(1 - x^2)")
                .continuing("l", 3.3)
                .solve();

        assertThat(answer.summary().max()).isCloseTo(6.041699, within(1e-6));
        assertThat(answer.warnings()).isEmpty();
    }

    /** Each has one solution. In the second, radiation barely holds u at the start; u(1)⁴ = 81 + q/20. */
    @Test
    void aHardWayWithNoFoldRaisesNoWarning() {
        assertMiddle(Ask.of("u'' = u^3 - q").with("q", 0).continuing("q", 1), 0, 0);
        assertMiddle(
                Ask.of("u'' = -q/1e9")
                        .ends("u' = 0", "-u' = 2e-8*(u^4 - 81)")
                        .with("q", 1e11)
                        .continuing("q", 0),
                0,
                Math.pow(81 + 1e11 / 20, 0.25) + 37.5);
    }

    private static void assertMiddle(Ask ask, int n, double middle, Warning.Code... warnings) {
        Solution answer = (n == 0 ? ask : ask.by(Scheme.CENTRAL, n)).at(0.5).solve();

        assertThat(answer.u().toArray()[0]).isCloseTo(middle, within(n == 0 ? 1e-7 : 10.0 / n / n));
        assertThat(answer.warnings()).extracting(Warning::code).containsExactly(warnings);
    }
}
