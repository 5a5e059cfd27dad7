package io.twopoint.linear.tridiagonal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The kernels against a dense QR inverse. */
class TridiagonalTest {
    static IntStream seeds() {
        return IntStream.range(0, 40);
    }

    private static TridiagonalRows.Block draw(long seed, int size, double least) {
        SplittableRandom random = new SplittableRandom(seed);
        TridiagonalRows.Block rows = TridiagonalRows.Block.of(size);
        for (double[] band : new double[][] {rows.left(), rows.right(), rows.sum(), rows.rhs()}) {
            Arrays.setAll(band, i -> random.nextDouble(least, 1));
        }
        rows.left()[0] = 0;
        rows.right()[size - 1] = 0;
        return rows;
    }

    private static RealMatrix inverse(TridiagonalRows.Block rows) {
        int size = rows.sum().length;
        RealMatrix dense = new Array2DRowRealMatrix(size, size);
        for (int i = 0; i < size; i++) {
            dense.setEntry(i, i, rows.left()[i] + rows.right()[i] + rows.sum()[i]);
            if (i > 0) {
                dense.setEntry(i, i - 1, -rows.left()[i]);
                dense.setEntry(i - 1, i, -rows.right()[i - 1]);
            }
        }
        return new QRDecomposition(dense).getSolver().getInverse();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void solvesNonnegativeRowsWhateverTheirScales(int seed) {
        TridiagonalRows.Block rows = draw(seed, 2 + 3 * seed, 0);
        double[] expected = inverse(rows).operate(rows.rhs());
        for (int i = 0; i < expected.length; i++) {
            double scale = Math.pow(10, (i * 37 + seed) % 280 - 140);
            for (double[] band : new double[][] {rows.left(), rows.right(), rows.sum(), rows.rhs()}) {
                band[i] *= scale;
            }
        }
        assertThat(TwoSidedElimination.solve(TridiagonalRows.of(rows), null, false)
                        .orElseThrow()
                        .u())
                .containsExactly(expected, within(1e-12));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void solvesAndMeasuresAnyMatrix(int seed) {
        TridiagonalRows.Block rows = draw(seed, 2 + seed, -1);
        if (seed % 2 == 0) {
            rows.sum()[0] = -rows.right()[0]; // the first pivot is exactly zero
        }
        RealMatrix inverse = inverse(rows);
        double norm = inverse.getNormInfty();
        PivotedElimination solved = PivotedElimination.solveAndRefine(TridiagonalRows.of(rows));
        assertThat(solved.u()).containsExactly(inverse.operate(rows.rhs()), within(1e-13 * norm * norm));
        assertThat(solved.pivoted() || seed % 2 == 1).isTrue();

        double[] ones = new double[rows.sum().length];
        Arrays.fill(ones, 1);
        double largestRowLength = IntStream.range(0, ones.length)
                .mapToDouble(i -> inverse.getRowVector(i).getNorm())
                .max()
                .orElseThrow();
        assertThat(Inverse.of(TridiagonalRows.of(rows)).worstEffect(ones)).isCloseTo(norm, withinPercentage(1e-6));
        assertThat(Inverse.of(TridiagonalRows.of(rows)).typicalEffect(ones))
                .isCloseTo(largestRowLength, withinPercentage(1e-6));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aSecondSideGivesItsPeakAndLeavesTheFirstAlone(int seed) {
        TridiagonalRows.Block rows = draw(seed, 2 + seed, 0);
        double[] other = draw(~seed, 2 + seed, 0).rhs();

        TwoSidedElimination.Solved both = TwoSidedElimination.solve(TridiagonalRows.of(rows), sideOf(other), false)
                .orElseThrow();

        assertThat(both.secondPeak())
                .isCloseTo(Arrays.stream(inverse(rows).operate(other)).max().orElseThrow(), withinPercentage(1e-10));
        assertThat(both.u())
                .isEqualTo(TwoSidedElimination.solve(TridiagonalRows.of(rows), null, false)
                        .orElseThrow()
                        .u());
    }

    @Test
    void aSecondSideThatOverflowsDoesNotSpoilTheFirst() {
        TridiagonalRows.Block rows = draw(3, 9, 0);
        double[] huge = new double[9];
        huge[1] = Double.MAX_VALUE;

        TwoSidedElimination.Solved both = TwoSidedElimination.solve(TridiagonalRows.of(rows), sideOf(huge), false)
                .orElseThrow();

        assertThat(both.secondPeak()).isInfinite();
        assertThat(both.u()).containsExactly(inverse(rows).operate(rows.rhs()), within(1e-12));
    }

    private static TwoSidedElimination.SecondSide sideOf(double[] values) {
        return (block, from, count, rhs) -> System.arraycopy(values, from, rhs, 0, count);
    }

    @Test
    void theFastKernelDeclinesWhatItCannotDo() {
        TridiagonalRows.Block singular = draw(1, 9, 0);
        Arrays.fill(singular.sum(), 0);
        assertThat(TwoSidedElimination.solve(TridiagonalRows.of(singular), null, false))
                .isEmpty();
        assertThat(TwoSidedElimination.solve(TridiagonalRows.of(draw(1, 9, -1)), null, false))
                .isEmpty();
        TridiagonalRows.Block undefined = draw(1, 9, 0);
        undefined.rhs()[1] = Double.NaN;
        assertThat(TwoSidedElimination.solve(TridiagonalRows.of(undefined), null, false))
                .isEmpty();
    }

    @Test
    void twoCoresGiveTheSameBitsAsOne() {
        TridiagonalRows rows = TridiagonalRows.of(draw(7, 100_001, 0));
        assertThat(Arrays.equals(
                        TwoSidedElimination.solve(rows, null, true)
                                .orElseThrow()
                                .u(),
                        TwoSidedElimination.solve(rows, null, false)
                                .orElseThrow()
                                .u()))
                .isTrue();
        TwoSidedElimination.SecondSide other = sideOf(draw(8, 100_001, 0).rhs());
        assertThat(TwoSidedElimination.solve(rows, other, true).orElseThrow().secondPeak())
                .isEqualTo(TwoSidedElimination.solve(rows, other, false)
                        .orElseThrow()
                        .secondPeak());
    }
}
