package io.twopoint.linear.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bordered elimination on matrices whose solutions are known because they were chosen first. */
class BorderedSystemTest {
    private static double[] times(double[][] rows, double[]... parts) {
        double[] x = Stream.of(parts).flatMapToDouble(DoubleStream::of).toArray();
        return Stream.of(rows)
                .mapToDouble(row -> IntStream.range(0, x.length)
                        .mapToDouble(j -> row[j] * x[j])
                        .sum())
                .toArray();
    }

    private static void write(double[][] rows, ColumnMatrix matrix) {
        for (int r = 0; r < rows.length; r++) {
            for (int c = 0; c < rows[r].length; c++) {
                matrix.add(r, c, rows[r][c]);
            }
        }
    }

    private static double[] joined(int count, IntFunction<double[]> parts) {
        return IntStream.range(0, count)
                .mapToObj(parts)
                .flatMapToDouble(DoubleStream::of)
                .toArray();
    }

    private static double[][] random(SplittableRandom random, int rows, int columns) {
        return Stream.generate(() -> random.doubles(columns, -1, 1).toArray())
                .limit(rows)
                .toArray(double[][]::new);
    }

    @ParameterizedTest
    @CsvSource({"5, false", "10, false", "35, false", "35, true"})
    void recoversAChosenSolutionWithConditionsAtAnyNodes(int width, boolean sparse) {
        SplittableRandom random = new SplittableRandom(3);
        BorderedSystem.Sizes sizes = new BorderedSystem.Sizes(width, 3, 2);
        double[][] inner = random(random, 4, width);
        double[][] nodal = random(random, 5, 3);
        double[] constants = {0.3, -2};
        List<double[][]> cells = Stream.generate(() -> random(random, sizes.cellRows(), sizes.cellColumns()))
                .limit(4)
                .toList();
        // A sparse cell has one block of five in each row, off the diagonal, and a few entries more.
        for (double[][] cell : sparse ? cells : List.<double[][]>of()) {

            for (int r = 0; r < width; r++) {
                for (int c = 0; c < width; c++) {
                    cell[r][c] = Math.floorMod(c / 5 - r / 5, 7) == 2 || (r + c) % 17 == 0 ? cell[r][c] : 0;
                }
            }
        }
        List<double[][]> conditions = IntStream.of(2, 0, 1, 0, 2)
                .mapToObj(count -> random(random, count, 5))
                .toList();
        double[] sides = joined(4, i -> times(cells.get(i), inner[i], nodal[i], nodal[i + 1], constants));
        double[] first = new double[3];
        double[] found = new BorderedSystem(sizes, 4, (matrix, i) -> write(cells.get(i), matrix), conditions::get)
                .solve(sides, joined(5, i -> times(conditions.get(i), nodal[i], constants)), first);
        assertThat(found).containsExactly(constants, within(1e-11));
        assertThat(first).containsExactly(nodal[0], within(1e-11));
        assertThat(sides).containsExactly(joined(8, k -> k % 2 == 0 ? inner[k / 2] : nodal[k / 2 + 1]), within(1e-11));
    }

    /** Wright's example, z' = A z with z(0) + z(60) given, on which partial pivoting loses every digit. */
    @Test
    void staysStableWhenTheConditionsCoupleTheEnds() {
        int cells = 200;
        double c = Math.exp(-0.05) * Math.cosh(0.3);
        double s = Math.exp(-0.05) * Math.sinh(0.3);
        double[][] step = {{-c, -s, 1, 0, 0, 0}, {-s, -c, 0, 1, 0, 0}};
        double[][] atStart = {{1, 0, -1, 0}, {0, 1, 0, -1}};
        double[][] atEnd = {{1, 0, 1, 0}, {0, 1, 0, 1}};
        IntFunction<double[][]> conditions = i -> i == 0 ? atStart : i == cells ? atEnd : new double[0][];
        double[] ones = {1, 1};
        double[] sides = joined(cells, i -> times(step, ones, ones, ones));
        double[] first = new double[2];
        new BorderedSystem(new BorderedSystem.Sizes(0, 2, 2), cells, (matrix, i) -> write(step, matrix), conditions)
                .solve(sides, joined(cells + 1, i -> times(conditions.apply(i), ones, ones)), first);
        assertThat(first).containsExactly(ones, within(1e-12));
        assertThat(sides).containsExactly(joined(cells, i -> ones), within(1e-12));
    }
}
