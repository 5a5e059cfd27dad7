package io.twopoint.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import io.twopoint.core.Budget;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.TimeLimitExceeded;
import io.twopoint.expression.Interpolation;
import io.twopoint.expression.Table;
import io.twopoint.scalar.Scheme;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefusalTest {
    private static final Table SHORT = Table.of(new double[] {0, 0.8}, new double[] {1, 2}, Interpolation.LINEAR);

    /** n = 0 stands for the adaptive scheme. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            u'' + (100*pi)^2*u = (100*pi)^2   | 1       | 1       | 0  | NO_UNIQUE_SOLUTION   | resonance
            u'' + (pi/2)^2*u = 1              | 0       | u' = 0  | 0  | NO_UNIQUE_SOLUTION   | resonance
            (1 + x)^2*u'' + (0.25 + (pi/log(2))^2)*u = 0 | 0 | 0  | 0  | NO_UNIQUE_SOLUTION   | resonance
            u'' = 0                           | 0       | u' = u  | 0  | NO_UNIQUE_SOLUTION   | condition
            u'' = 0                           | 0       | u' = u  | 10 | NO_UNIQUE_SOLUTION   | singular
            ((1 + x)*u')' = 1                 | u' = 0  | u' = 0.5| 0  | NO_UNIQUE_SOLUTION   | constant can be added
            -u'' + 3*u' = 1                   | u' = 0  | u' = 0  | 7  | NO_UNIQUE_SOLUTION   | constant can be added
            u'' + 4*64*sin(pi/16)^2*u = 0     | 0       | 0       | 8  | NO_UNIQUE_SOLUTION   | another n
            -1e-10*u'' + u' = 1               | u' = 1.0000001 | 0 | 0 | NO_UNIQUE_SOLUTION   | inflow
            1e-8*u'' + (x - 0.4)*u' = 0       | u' = 1e-20 | 1    | 0  | NO_UNIQUE_SOLUTION   | inflow
            1e-8*u'' - (x - 0.4)*u' = 0       | 1       | 2       | 0  | NO_UNIQUE_SOLUTION   | flow starts
            ((1 + exp(3000*(x - 0.37)))*u')' = 0 | 0    | 1       | 0  | NOT_FINITE           | in the flux) is infinite
            u'' + u'/x = 1                    | u' = 1  | 0       | 0  | NO_UNIQUE_SOLUTION   | axis
            (x^2*u')' = x^2                   | u' = 1  | 0       | 20 | NO_UNIQUE_SOLUTION   | axis
            u'' + u'/x = 1                    | 5       | 0       | 0  | TOLERANCE_NOT_MET    | axis
            u'' + (pi + 1e-10)^2*u = 1        | 0       | 0       | 0  | TOLERANCE_NOT_MET    | Ask for a tolerance of
            u'' = 1/x^2                       | 0       | 0       | 0  | TOLERANCE_NOT_MET    | singular
            u'' = 1/x                         | u' = 0  | 0       | 0  | TOLERANCE_NOT_MET    | singular
            u'' = sqrt(x - 0.5)               | 0       | 0       | 0  | NOT_FINITE           | source
            u'' + u'/(x - 0.5) = 0            | 0       | 1       | 10 | NOT_FINITE           | advection (the factor of u') is infinite at x = 0.5
            1e-300*u'' = 1e300                | 0       | 0       | 10 | NOT_FINITE           | overflows
            (x - 0.55)^2*u'' = 1              | 0       | 0       | 10 | DEGENERATE_DIFFUSION | 0.55
            (if(x < 0.3, 1, -1)*u')' = 1      | 0       | 0       | 0  | DEGENERATE_DIFFUSION | 0.3
            (x - 0.5)*u'' = u^3               | 0       | 1       | 0  | DEGENERATE_DIFFUSION | 0.5
            u'' = k(x)                        | 0       | 0       | 0  | OUTSIDE_TABLE        | needed at 1
            k(0.9)*u'' = 1                    | 0       | 0       | 0  | OUTSIDE_TABLE        | needed at 0.9
            u'' = if(k(-1) > 1.5, 1, 2)       | 0       | 0       | 10 | OUTSIDE_TABLE        | needed at -1
            u'' = u^3                         | k(2)    | 0       | 0  | OUTSIDE_TABLE        | needed at 2
            u'' = k(x)*delta(x - 0.9)         | 0       | 0       | 0  | OUTSIDE_TABLE        | needed at 0.9
            u'' = delta(x - k(3)/4)           | 0       | 0       | 10 | OUTSIDE_TABLE        | needed at 3
            (k(u)*u')' = -20                  | 0       | 0       | 0  | OUTSIDE_TABLE        | from 0 to 0.8
            (k(u)*u')' = -20                  | 0       | 0       | 20 | OUTSIDE_TABLE        | from 0 to 0.8
            u'' + 4*exp(u) = 0                | 0       | 0       | 0  | NOT_CONVERGED        | residual
            u'' + 4*exp(u) = 0                | 0       | 0       | 20 | NOT_CONVERGED        | continuation
            (u*u')' = u                       | 0       | u' = -u^256 | 0 | NOT_CONVERGED    | guess
            u'' = tan(u)                      | 0       | 3       | 0  | NOT_CONVERGED        | guess
            u'' = 0                           | u^2 = -1| 0       | 0  | NOT_CONVERGED        | guess
            """)
    void namesTheCause(String equation, String left, String right, int n, SolveFailure.Code code, String words) {
        Ask ask = Ask.of(equation).ends(left, right).with("k", SHORT);
        SolveFailure failure =
                catchThrowableOfType(SolveFailure.class, () -> (n == 0 ? ask : ask.by(Scheme.CENTRAL, n)).solve());
        assertThat(failure).hasMessageContaining(words);
        assertThat(failure.code()).isEqualTo(code);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            u' = u                                     | needs 1 condition
            (u'')' = 1                                 | needs 3 conditions
            (step(x - 0.5)*u)'' = 1                    | second order
            u'' = u*delta(x - 0.5)                     | narrow Gaussian
            u'' = exp(delta(x - 0.5))                  | term of its own
            u'' = delta(x^2 - 0.5)                     | linear in the variable
            u'' = delta(x - 1)                         | on an end
            step(x - 0.2)*(step(x - 0.5)*u')' + u'' = 1| one bracket
            """)
    void refusesAnEquationThatMeansNothingDefinite(String equation, String words) {
        assertThatThrownBy(() -> Ask.of(equation).solve())
                .isInstanceOf(InvalidProblem.class)
                .hasMessageContaining(words);
    }

    @Test
    void aTableIsHeldToItsRowsAtAParameterAndInTheUpwindFunction() {
        Ask atParameter = Ask.of("k(T)*u'' = 1").with("k", SHORT).with("T", 900);
        Ask inKappa =
                Ask.of("u'' = 50*u'").ends(0, 1).with("k", SHORT).kappa("k(Pe)").by(Scheme.FITTED, 10);

        assertThatThrownBy(atParameter::solve).hasMessageContaining("needed at 900");
        assertThatThrownBy(inKappa::solve).hasMessageContaining("needed at 2.5");
        assertThat(inKappa.by(Scheme.FITTED, 100).solve().n()).isEqualTo(100);
    }

    /** Each source is 1, or one point source of 1, at the middle. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        if(T < 0.8, k(T), 1)                      | 0.125
        if(x > 2, k(T), k(0))                     | 0.125
        k(x - 0.5)*delta(x - 0.5)                 | 0.25
        1 + k(x)*delta(x - 7)                     | 0.125
        """)
    void aTableIsNotRefusedWhereItIsNotNeeded(String source, double middle) {
        Solution solution = Ask.of("-u'' = " + source)
                .with("k", SHORT)
                .with("T", 900)
                .at(0.5)
                .solve();

        assertThat(solution.u().toArray()[0]).isCloseTo(middle, within(1e-12));
    }

    @Test
    void theTimeLimitStopsEverySolverWhereverItStrikes() {
        List<Ask> asks = List.of(
                Ask.of("u'' = sin(x)").by(Scheme.CENTRAL, 5000),
                Ask.of("u'' + 900*u = abs(sin(9*x))"),
                Ask.of("u'' + exp(u) = 0").by(Scheme.CENTRAL, 50),
                Ask.of("u'' = u^3 - 1").ends("u' = 0", "u' = 0"),
                Ask.of("eps*u'' + u*u' = u").with("eps", 1e-3).ends(1, 1.5).continuing("eps", 0.1));
        for (Ask ask : asks) {
            AtomicInteger total = new AtomicInteger();
            Solver.solve(ask.task(), countdown(total, Integer.MAX_VALUE));
            for (int limit = 1; limit <= total.get(); limit += 1 + total.get() / 25) {
                AtomicInteger calls = new AtomicInteger();
                Budget budget = countdown(calls, limit);
                assertThatThrownBy(() -> Solver.solve(ask.task(), budget)).hasMessage("late");
                assertThat(calls).hasValue(limit);
            }
        }
    }

    private static Budget countdown(AtomicInteger calls, int limit) {
        return new Budget() {
            @Override
            public void check() {
                if (calls.incrementAndGet() >= limit) {
                    throw new TimeLimitExceeded("late");
                }
            }
        };
    }

    /**
     * A membrane with u'' = -λ/(1 - u)² has no rest beyond λ = 1.400, and left to itself it touches the pole. Its refusal may cost
     * no more work than a thousand solves short of that.
     */
    @ParameterizedTest
    @ValueSource(doubles = {2, 3, 10})
    void aStateThatTouchesAPoleIsGivenUpSoon(double voltage) {
        Ask membrane = Ask.of("u'' = -lambda/(1 - u)^2");
        AtomicInteger ofSolve = new AtomicInteger();
        Solver.solve(membrane.with("lambda", 1).task(), countdown(ofSolve, Integer.MAX_VALUE));
        Task beyond = membrane.with("lambda", voltage).task();

        assertThatThrownBy(() -> Solver.solve(beyond, countdown(new AtomicInteger(), 1000 * ofSolve.get())))
                .isInstanceOfSatisfying(
                        SolveFailure.class,
                        failure -> assertThat(failure.code()).isEqualTo(SolveFailure.Code.NOT_CONVERGED));
    }
}
