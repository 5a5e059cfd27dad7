package io.twopoint.linear.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The bordered elimination on matrices whose solutions are known because they were chosen first. */
class EliminationTest {
    private static double[] times(double[][] rows, double[]... parts) {
        double[] x = Stream.of(parts).flatMapToDouble(DoubleStream::of).toArray();
        return Stream.of(rows)
                .mapToDouble(row -> IntStream.range(0, x.length)
                        .mapToDouble(j -> row[j] * x[j])
                        .sum())
                .toArray();
    }

    private static double[][] copy(double[][] rows) {
        return Stream.of(rows).map(double[]::clone).toArray(double[][]::new);
    }

    private static double[][] random(SplittableRandom random, int rows, int columns) {
        return Stream.generate(() -> random.doubles(columns, -1, 1).toArray())
                .limit(rows)
                .toArray(double[][]::new);
    }

    @Test
    void recoversAChosenSolutionWithConditionsAtAnyNodes() {
        SplittableRandom random = new SplittableRandom(3);
        BorderedSystem.Sizes sizes = new BorderedSystem.Sizes(5, 3, 2);
        double[][] inner = random(random, 4, 5);
        double[][] nodal = random(random, 5, 3);
        double[] constants = {0.3, -2};
        List<double[][]> cells = Stream.generate(() -> random(random, sizes.cellRows(), sizes.cellColumns()))
                .limit(4)
                .toList();
        List<double[][]> conditions = IntStream.of(2, 0, 1, 0, 2)
                .mapToObj(count -> random(random, count, 5))
                .toList();
        double[][] sides = new double[4][];
        Arrays.setAll(sides, i -> times(cells.get(i), inner[i], nodal[i], nodal[i + 1], constants));
        var solved = new BorderedSystem(sizes, 4, i -> copy(cells.get(i)), i -> copy(conditions.get(i)))
                .solve(sides, i -> times(conditions.get(i), nodal[i], constants));
        assertThat(solved.constants()).containsExactly(constants, within(1e-11));
        for (int i = 0; i < 4; i++) {
            assertThat(solved.nodal()[i]).containsExactly(nodal[i], within(1e-11));
            assertThat(Arrays.copyOf(solved.inner()[i], 5)).containsExactly(inner[i], within(1e-11));
        }
    }

    @Test
    void solvesADenseSystemForTwoSidesPastAZeroInTheFirstPivot() {
        double[][] solved = Elimination.solve(new double[][] {{0, 2, 1, 7, -2}, {1, 1, 1, 6, 1}, {4, 0, -1, 1, 8}});
        assertThat(solved[0]).containsExactly(new double[] {1, 2, 3}, within(1e-14));
        assertThat(solved[1]).containsExactly(new double[] {2, -1, 0}, within(1e-14));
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
        double[][] sides = new double[cells][];
        Arrays.setAll(sides, i -> times(step, ones, ones, ones));
        var solved = new BorderedSystem(
                        new BorderedSystem.Sizes(0, 2, 2), cells, i -> copy(step), i -> copy(conditions.apply(i)))
                .solve(sides, i -> times(conditions.apply(i), ones, ones));
        assertThat(Stream.of(solved.nodal())).allSatisfy(z -> assertThat(z).containsExactly(ones, within(1e-12)));
    }
}
