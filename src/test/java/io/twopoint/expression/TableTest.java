package io.twopoint.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TableTest {
    private static final double[] X = {0, 0.4, 1, 1.5, 2.7, 3};
    private static final double[] Y = {1, 3, 2, 2, -1, 0.5};
    private static final double[] AT = {0.1, 0.7, 1.2, 2, 2.9};

    private static double[] sample(Curve curve) {
        return Arrays.stream(AT).map(curve::value).toArray();
    }

    /** The cubics' values are from SciPy 1.17's PchipInterpolator and CubicSpline. */
    @Test
    void interpolatesInFourWays() {
        assertThat(sample(Table.of(X, Y, Interpolation.STEP))).containsExactly(1, 3, 2, 2, -1);
        assertThat(sample(Table.of(X, Y, Interpolation.LINEAR)))
                .containsExactly(new double[] {1.5, 2.5, 2, 0.75, 0}, within(1e-14));
        assertThat(sample(Table.of(X, Y, Interpolation.PCHIP)))
                .containsExactly(
                        new double[] {1.74375, 2.5000000000000004, 2.0, 0.871527777777778, -0.17777777777777876},
                        within(1e-14));
        assertThat(sample(Table.of(X, Y, Interpolation.SPLINE)))
                .containsExactly(
                        new double[] {
                            1.9123724489795921,
                            2.6044642857142852,
                            1.9828979591836735,
                            0.44576719576719515,
                            -0.21566137566137603
                        },
                        within(1e-14));
    }

    @Test
    void aSplineReproducesACubicAndItsSlope() {
        Table table = Table.of(X, Arrays.stream(X).map(x -> x * x * x - x).toArray(), Interpolation.SPLINE);
        assertThat(sample(table.derivative()))
                .containsExactly(Arrays.stream(AT).map(x -> 3 * x * x - 1).toArray(), within(1e-12));
        assertThat(Table.of(new double[] {0, 1, 3}, new double[] {0, 1, 9}, Interpolation.SPLINE)
                        .value(2))
                .isCloseTo(4, within(1e-14));
    }

    @ParameterizedTest
    @EnumSource(Interpolation.class)
    void aRepeatedXIsAJumpToTheRightHandValueWhicheverWayXRuns(Interpolation interpolation) {
        Table rising = Table.of(new double[] {0, 1, 1, 2}, new double[] {5, 5, 7, 7}, interpolation);
        Table falling = Table.of(new double[] {2, 1, 1, 0}, new double[] {7, 7, 5, 5}, interpolation);
        for (Table table : new Table[] {rising, falling}) {
            assertThat(table.value(Math.nextDown(1.0))).isEqualTo(5);
            assertThat(table.value(1)).isEqualTo(7);
        }
    }

    @Test
    void refusesRowsThatAreNoFunction() {
        assertThatThrownBy(() -> Table.of(new double[] {0, 2, 1, 3}, new double[4], Interpolation.LINEAR))
                .hasMessageContaining("index 2 turns back");
        assertThatThrownBy(() -> Table.of(new double[] {0, 1, 1, 1}, new double[4], Interpolation.LINEAR))
                .hasMessageContaining("third");
        assertThatThrownBy(() -> Table.of(new double[] {0, 1}, new double[3], Interpolation.LINEAR))
                .hasMessageContaining("one value for each x");
    }
}
