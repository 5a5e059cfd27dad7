package io.twopoint.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.twopoint.core.SolveFailure;
import io.twopoint.core.Warning;
import io.twopoint.scalar.Scheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SingularEndTest {
    /** The slope is that at the singular end, which is the right one if the equation holds 1 - x; blank if infinite. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            u'' + u'/x - u/x^2 = 0                      | u' = 0              | 1      | x                        | 1
            u'' + u'/x - (u - 300)/x^2 = 0              | u' = 1              | 301    | 300 + x                  | 1
            u'' + u'/x - 4*u/x^2 = -3/x                 | u' = 0              | 2      | x + x^2                  | 1
            u'' + u'/x - u/x^2 + u^3 = x^3              | u' = 0              | 1      | x                        | 1
            x^2*u'' - 3*x*u' + 3*u = 0                  | u' = 0              | 1      | x^3                      | 0
            x^2*u'' + 3*x*u' + u = 9*x^2                | 0                   | 1      | x^2                      | 0
            u'' - u'/x = 0                              | 1                   | 2      | 1 + x^2                  | 0
            x^2*u'' + u' - u = x^2 + x                | u' = 0              | 3      | 1 + x + x^2              | 1
            (u'/x)' = 0                                  | u'/x = 2            | 2      | 1 + x^2                  | 0
            (sqrt(x)*u')' = 3*sqrt(x)                   | u' = 0              | 1      | x^2                      | 0
            (sqrt(x)*u')' = 0                           | 0                   | 1      | sqrt(x)                  |
            (sqrt(x)*u')' = 0                           | sqrt(x)*u' = 0.5    | 1      | sqrt(x)                  |
            (sqrt(x)*u')' = 0                           | sqrt(x)*u' = u - 1  | 3      | 5/3 + 4/3*sqrt(x)        |
            x^2*u'' + x*u' = 0.0025*u                   | 0                   | 1      | x^0.05                   |
            u'' = -1/(4*x^1.5)                          | 0                   | 1      | sqrt(x)                  |
            ((1 - x)^2*u')' = 0.75*(u - 20)             | 21                  | u' = 0 | 20 + sqrt(1 - x)         |
            ((1 - x)^2*u')' = 0.11*u                    | 1                   | 0      | (1 - x)^0.1              |
            ((1 - x)^2*u')' = 2.64*u                    | 1                   | u' = 0 | (1 - x)^1.2              | 0
            ((1 - x)^2*u')' = 0.75*u + u^4 - (1 - x)^2  | 1                   | u' = 0 | sqrt(1 - x)              |
            ((1 - x^2)*u')' = (0.25/(1 - x^2) - 0.75)*u | 1                   | u' = 0 | (1 - x^2)^0.25           |
            """)
    void theSolutionAndItsSlopeAreRight(String equation, String left, String right, String exact, Double slope) {
        Ask ask = Ask.of(equation).ends(left, right).at(0, 1e-100, 1e-12, 1e-4, 0.3, 0.9999, 1 - 1e-12, 1 - 0x1p-53, 1);
        boolean onRight = equation.contains("1 - x");

        Solution answer = ask.solve();

        assertThat(TrueError.of(answer, exact))
                .isLessThan(1e-8 * answer.summary().max());
        assertThat(answer.warnings()).isEmpty();
        Double found =
                onRight ? answer.summary().rightDerivative() : answer.summary().leftDerivative();
        Solution.Summary onMesh =
                ask.by(Scheme.CENTRAL, 400).withoutDiagnostics().solve().summary();
        Double foundOnMesh = onRight ? onMesh.rightDerivative() : onMesh.leftDerivative();
        if (slope == null) {
            assertThat(found).isNull();
            assertThat(foundOnMesh).isNull();
        } else {
            assertThat(found).isCloseTo(slope, within(1e-6));
            assertThat(foundOnMesh).isCloseTo(slope, within(0.02));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            x^2*u'' + u + u^3 = 0         | 0      | family of solutions
            u'' - u'/x = 1                | u' = 0 | same slope
            u'' + u'/x - u/x^2 = 0        | u' = 2 | has u' = 0.1
            u'' + u'/x - u/x^2 = 0        | 3      | has u = 0
            (x^2*u')' = 0.75*u            | u' = 1 | no finite slope
            (sqrt(x)*u')' = 0             | u' = 1 | give the flux
            x^2*u'' + 3*x*u' + u = 0      | 0      | just one solution has a limit
            """)
    void aConditionThatTheEndCannotTakeIsRefusedWithTheReason(String equation, String left, String reason) {
        assertThatThrownBy(Ask.of(equation).ends(left, 0.1)::solve)
                .isInstanceOf(SolveFailure.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aDiffusionThatVanishesWithUHasAnInfiniteSlopeOnlyUnderAFlux() {
        for (int n : new int[] {50, 400}) {
            Ask root = Ask.of("(u*u')' = 0").ends(1, 0).by(Scheme.CENTRAL, n).withoutDiagnostics();
            assertThat(root.solve().summary().rightDerivative()).isNull();
            Ask line = Ask.of("(u*u')' = 1").ends(1, 0).by(Scheme.CENTRAL, n).withoutDiagnostics();
            assertThat(line.solve().summary().rightDerivative()).isCloseTo(-1, within(1e-6));
        }
    }

    /** u = x^(1/4) for this parabolic fin, whose heat flow is u'(1). */
    @Test
    void aCuspAtAnInsulatedTipDoesNotSpoilTheFluxOnAFixedMesh() {
        Solution fin = Ask.of("(x^2*u')' = 0.3125*u")
                .ends("u' = 0", 1)
                .by(Scheme.CENTRAL, 100)
                .solve();
        assertThat(fin.summary().rightDerivative()).isCloseTo(0.25, within(1e-5));
        assertThat(fin.summary().leftDerivative()).isNull();
    }

    /** With t = -ln(1 - x), u_tt - u_t = u⁴, whose decaying solution has u_t = -0.435114 at u = 1 (by the midpoint rule in the phase plane). */
    @Test
    void aFinWhoseTipHasNoPowerLawStillSolvesOnAFixedMesh() {
        Solution fin = Ask.of("((1 - x)^2*u')' = u^4")
                .ends(1, "u' = 0")
                .by(Scheme.CENTRAL, 100)
                .withoutDiagnostics()
                .solve();
        assertThat(fin.summary().leftDerivative()).isCloseTo(-0.435114, within(1e-4));
    }

    @Test
    void theDerivativeAtACuspCarriesAWarning() {
        Ask ask = Ask.of("(sqrt(x)*u')' = 0").ends(0, 1).include(Output.Extra.DERIVATIVE);
        assertThat(ask.solve().warnings()).extracting(Warning::code).containsExactly(Warning.Code.LAYER_UNRESOLVED);
        assertThat(ask.at(0.25).solve().warnings()).isEmpty();
    }
}
