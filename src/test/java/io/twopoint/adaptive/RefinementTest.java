package io.twopoint.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.twopoint.core.SolveFailure;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The refinement loop on a problem that is no differential equation: the trapezoidal rule on [0, 1]. */
class RefinementTest {
    private record Quadrature(DoubleUnaryOperator f, double rounding) implements Discretisation<double[], double[]> {
        double sum(double... nodes) {
            return IntStream.range(1, nodes.length)
                    .mapToDouble(i ->
                            (nodes[i] - nodes[i - 1]) * (f.applyAsDouble(nodes[i]) + f.applyAsDouble(nodes[i - 1])) / 2)
                    .sum();
        }

        @Override
        public int cells(double[] nodes) {
            return nodes.length - 1;
        }

        @Override
        public double[] split(double[] nodes, IntPredicate marked) {
            DoubleStream middles =
                    IntStream.range(0, cells(nodes)).filter(marked).mapToDouble(i -> (nodes[i] + nodes[i + 1]) / 2);
            return DoubleStream.concat(Arrays.stream(nodes), middles).sorted().toArray();
        }

        @Override
        public boolean canRefine(double[] nodes, int cell) {
            return true;
        }

        @Override
        public Optional<IntPredicate> unresolved(double[] nodes) {
            return Optional.empty();
        }

        @Override
        public double[] indicators(double[] x) {
            return IntStream.range(0, cells(x))
                    .mapToDouble(i -> Math.abs(sum(x[i], x[i + 1]) - sum(x[i], (x[i] + x[i + 1]) / 2, x[i + 1])))
                    .toArray();
        }

        @Override
        public Optional<Comparison<double[]>> compare(double[] coarse, double[] fine) {
            return Optional.of(new Comparison<>(fine, Math.abs(sum(coarse) - sum(fine)), rounding));
        }

        @Override
        public SolveFailure singular(double[] nodes) {
            return new SolveFailure(SolveFailure.Code.NO_UNIQUE_SOLUTION, "singular");
        }
    }

    @Test
    void gradesTheMeshTowardsASingularityAndMeetsTheTolerance() {
        Quadrature root = new Quadrature(Math::sqrt, 0);
        double[] nodes = new Refinement<>(root).solve(new double[] {0, 1}, 1e-6, 100_000);
        assertThat(root.sum(nodes)).isCloseTo(2.0 / 3, within(1e-6));
        assertThat(nodes[1]).isLessThan((1 - nodes[nodes.length - 2]) / 100);
    }

    @Test
    void stopsOnceRoundingDominates() {
        double[] nodes = new Refinement<>(new Quadrature(Math::exp, 1e-4)).solve(new double[] {0, 1}, 1e-12, 100_000);
        assertThat(nodes).hasSizeLessThan(2000);
    }
}
