package io.twopoint.study;

import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.core.Budget;
import io.twopoint.core.Warning;
import io.twopoint.scalar.Scheme;
import io.twopoint.solver.Ask;
import io.twopoint.solver.Solver;
import java.util.List;
import org.junit.jupiter.api.Test;

class SweepTest {
    private static List<List<Warning.Code>> warnings(Ask ask, double... values) {
        Variation variation = new Variation(
                values, value -> ask.with("k", value).withoutDiagnostics().task());
        return Sweep.run("k", variation, Solver::solve, Budget.UNLIMITED).stream()
                .map(attempt ->
                        attempt.result().warnings().stream().map(Warning::code).toList())
                .toList();
    }

    /** The straight column is unstable past k = π². */
    @Test
    void everyValueAtWhichTheBranchHasLostStabilityIsFlagged() {
        List<Warning.Code> flagged = List.of(Warning.Code.OTHER_SOLUTIONS);
        assertThat(warnings(Ask.of("u'' + k*sin(u) = 0").guess("2*sin(pi*x)"), 5, 9, 11, 20, 8))
                .containsExactly(List.of(), List.of(), flagged, flagged, List.of());
    }

    @Test
    void anUnstableBranchThatTheGuessChoseIsNotFlagged() {
        assertThat(warnings(Ask.of("u'' + k*exp(u) = 0").guess("4*sin(pi*x)"), 1, 2, 3))
                .allMatch(List::isEmpty);
    }

    /** This shock problem has one solution for every k > 0, but is hard to follow in such long steps. */
    @Test
    void aProblemWithOneSolutionNeverLosesItsBranch() {
        Ask ask = Ask.of("k*u'' + u*u' - u = 0").ends(-1, 1.5);
        assertThat(warnings(ask, 1, 1e-3, 1e-6, 1)).allMatch(List::isEmpty);
        assertThat(warnings(ask.by(Scheme.ILIN, 20), 1, 1e-3, 1e-6, 1))
                .noneMatch(codes -> codes.contains(Warning.Code.BRANCH_LOST));
    }
}
