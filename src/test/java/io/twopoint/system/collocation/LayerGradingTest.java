package io.twopoint.system.collocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.twopoint.solver.Posted;
import io.twopoint.solver.Solution;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayerGradingTest {
    /** Halving all the way into the thinner layer would take 2 × 27 cells. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-8})
    void theLayerOfALinearSystemTakesFewCellsHoweverThinItIs(double width) {
        Solution answer = Posted.solve("""
                {"equations": ["d*a' = -a", "b' = a/d + 1"], "parameters": {"d": %s}, "conditions": ["a(0) = 1", "b(0) = 0"],
                 "at": [%s, %s, 0.5]}""".formatted(width, width, 9 * width));
        double[] x = answer.x().toArray();
        assertThat(answer.named().curves().get("b").toArray())
                .containsExactly(
                        DoubleStream.of(x)
                                .map(at -> at - Math.expm1(-at / width))
                                .toArray(),
                        within(1e-8));
        assertThat(answer.n()).isLessThan(24);
    }
}
