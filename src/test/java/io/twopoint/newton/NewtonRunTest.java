package io.twopoint.newton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.twopoint.core.SolveFailure;
import io.twopoint.core.TimeLimitExceeded;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damped Newton on algebraic systems whose roots are known. */
class NewtonRunTest {
    private static Optional<Root<double[], Integer>> solve(UnaryOperator<double[]> f, double... guess) {
        return new NewtonRun<>(new AlgebraicSystem(f), guess, new NewtonLog()).converge(1e-10);
    }

    @Test
    void convergesQuadraticallyWhereACircleMeetsALine() {
        var root = solve(u -> new double[] {u[0] * u[0] + u[1] * u[1] - 25, u[1] - u[0] - 1}, 2, 5)
                .orElseThrow();
        assertThat(root.solution()).containsExactly(new double[] {3, 4}, within(4e-10));
        assertThat(root.iterations()).isLessThanOrEqualTo(6);
    }

    /** Full steps on the arctangent diverge from further away than 1.39. */
    @ParameterizedTest
    @ValueSource(doubles = {4, 12, -1000})
    void dampingConvergesWhereFullStepsDiverge(double guess) {
        assertThat(solve(u -> new double[] {Math.atan(u[0] - 2)}, guess)
                        .orElseThrow()
                        .solution()[0])
                .isCloseTo(2, within(2e-10));
    }

    @Test
    void aStepThatLeavesTheDomainOfALogarithmIsShortened() {
        assertThat(solve(u -> new double[] {Math.log(u[0]) - 1}, 100)
                        .orElseThrow()
                        .solution()[0])
                .isCloseTo(Math.E, within(3e-10));
    }

    /** In one norm for both, the first unknown's exact step would end the run while the second is still far off. */
    @Test
    void aLargeUnknownDoesNotHideTheErrorOfASmallOne() {
        var root = solve(u -> new double[] {u[0] - 1e12, Math.pow(u[1] * 1e8, 3) - 8}, 1e11, 1e-6)
                .orElseThrow();
        assertThat(root.solution()[1]).isCloseTo(2e-8, within(2e-18));
    }

    @Test
    void aSystemWithNoRootIsRefusedWithItsResidual() {
        NewtonLog log = new NewtonLog();
        var run = new NewtonRun<>(new AlgebraicSystem(u -> new double[] {u[0] * u[0] + 1}), new double[] {3}, log);
        assertThat(run.converge(1e-10)).isEmpty();
        run.reportFailure();
        assertThat(log.refusal("").code()).isEqualTo(SolveFailure.Code.NOT_CONVERGED);
        assertThat(log.refusal("")).hasMessageContaining("residual was 1");
    }

    @Test
    void theTimeLimitPassesThroughEveryFallback() {
        UnaryOperator<double[]> late = u -> {
            throw new TimeLimitExceeded("late");
        };
        assertThatThrownBy(() -> solve(late, 1)).isInstanceOf(TimeLimitExceeded.class);
    }
}
