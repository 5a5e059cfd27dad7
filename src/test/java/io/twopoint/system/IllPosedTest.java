package io.twopoint.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import io.twopoint.core.SolveFailure;
import io.twopoint.solver.Posted;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Problems that do not determine their answer, and their near neighbours that do. */
class IllPosedTest {
    private static final String BRUSSELATOR = """
            {"equations": ["u' = 1 + u^2*v - 4*u", "v' = 3*u - u^2*v"], "variable": "t", "domain": [0, "T"], "solveFor": ["T"],
             "parameters": {"T": 7}, "conditions": ["periodic", "%s"], "guesses": {"u": "%s", "v": "%s"}}""";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            u(0) = 1  | 1 + 0.3*sin(2*pi*t/T) | 3 + 0.3*cos(2*pi*t/T)
            u'(0) = 0 | 1 + 0.5*cos(2*pi*t/T) | 3 - 0.5*cos(2*pi*t/T)
            """)
    void anEquilibriumGetsNoPeriod(String phase, String u, String v) {
        assertRefused(BRUSSELATOR.formatted(phase, u, v), "equilibrium");
    }

    @Test
    void aParameterThatMultipliesZeroGetsNoValue() {
        assertRefused("""
                {"equation": "u'' = k*(u - 1)", "solveFor": ["k"], "conditions": ["u(0) = u(1) = 1", "u'(0) = 0"], "guess": "1 + x*(1 - x)"}""", "nothing determines k");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "equations": ["x^2*u'' - 4*x*u' + 5.25*u = 0", "v' = u"], "conditions": ["u(0) = 0", "u(1) = 1", "v(0) = 0"]
            "equations": ["(u'/x^4)' + 5.25*u/x^6 = 0", "v' = u"], "conditions": ["u(0) = 0", "u(1) = 1", "v(0) = 0"]
            "equations": ["x*u'' - 0.5*u' = x*u", "v' = u"], "conditions": ["u'(0) = 0", "u(1) = 1", "v(1) = 0"]
            "equation": "x*u' = 1.5*u", "conditions": ["u(0) = 0"]
            "equation": "x^2*u' = u", "conditions": ["u(0) = 0"]
            "equation": "(1 - x)*u' = 1 - x - 2.5*u", "conditions": ["u(1) = 0"]
            "equation": "x*u'' = 0.5*u'", "conditions": ["u(0) = 1", "u(0) + u'(0) = 1", "u(1) = p"], "solveFor": ["p"]
            """)
    void aFamilyAtASingularEndIsRefused(String fields) {
        assertRefused("{\"tolerance\": 1e-3, " + fields + "}", "singular point");
    }

    /** In turn: a parameter that is truly zero; sinh(20x)/(20x); x; 0.4 x; x^1.5; and 1 - x^1.5. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            k      | 0              | "equation": "u'' = k*u", "solveFor": ["k"], "conditions": ["u(0) = u(1) = 1", "u'(0) = 0"]
            u(1)   | 12129129.88524 | "equation": "u'' + 2*u'/x = 400*u", "conditions": ["u(0) = 1", "u'(0) = 0"]
            u(1)   | 1              | "equation": "x^2*u'' + x*u' = u", "conditions": ["u(0) = 0", "u'(0) = 1"]
            u(1)   | 0.4            | "equation": "x*u' = x - 1.5*u", "conditions": ["u(0) = 0"]
            u(1/4) | 0.125          | "equation": "x*u' = 1.5*u", "conditions": ["u(1) = 1"]
            p      | -1.5           | "equation": "x*u' = 1.5*u + p", "solveFor": ["p"], "conditions": ["u(0) = 1", "u(1) = 0"]
            """)
    void aProblemThatIsDeterminedIsSolved(String output, double expected, String fields) {
        String json = "{\"tolerance\": 1e-6, \"outputs\": {\"it\": \"" + output + "\"}, " + fields + "}";

        assertThat(Posted.solve(json).named().values().get("it"))
                .isCloseTo(expected, within(1e-6 * Math.abs(expected) + 1e-12));
    }

    private static void assertRefused(String json, String cause) {
        assertThatExceptionOfType(SolveFailure.class)
                .isThrownBy(() -> Posted.solve(json))
                .withMessageContaining(cause)
                .extracting(SolveFailure::code)
                .isEqualTo(SolveFailure.Code.NO_UNIQUE_SOLUTION);
    }
}
