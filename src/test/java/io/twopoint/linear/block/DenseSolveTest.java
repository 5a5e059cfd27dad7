package io.twopoint.linear.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class DenseSolveTest {
    @Test
    void solvesForTwoSidesPastAZeroInTheFirstPivot() {
        double[][] solved = DenseSolve.of(new double[][] {{0, 2, 1, 7, -2}, {1, 1, 1, 6, 1}, {4, 0, -1, 1, 8}});
        assertThat(solved[0]).containsExactly(new double[] {1, 2, 3}, within(1e-14));
        assertThat(solved[1]).containsExactly(new double[] {2, -1, 0}, within(1e-14));
    }
}
