package io.twopoint.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StencilTest {
    /** The weights are from Tables 1 to 3 of Fornberg (Math. Comp. 51, 1988), the error terms from Taylor series. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | 0 1                | -1 1                                  | 1 | 1/2
            1 | -1 0               | -1 1                                  | 1 | -1/2
            1 | -1 0 1             | -1/2 0 1/2                            | 2 | 1/6
            1 | 0 1 2              | -3/2 2 -1/2                           | 2 | -1/3
            1 | -3 -2 -1 0 1 2 3   | -1/60 3/20 -3/4 0 3/4 -3/20 1/60      | 6 | 1/140
            1 | -3/2 -1/2 1/2 3/2  | 1/24 -9/8 9/8 -1/24                   | 4 | -3/640
            2 | 1 -1 0             | 1 1 -2                                | 2 | 1/12
            2 | -2 -1 0 1 2        | -1/12 4/3 -5/2 4/3 -1/12              | 4 | -1/90
            2 | 0 1 2 3            | 2 -5 4 -1                             | 2 | -11/12
            4 | -2 -1 0 1 2        | 1 -4 6 -4 1                           | 2 | 1/6
            0 | -1/2 1/2           | 1/2 1/2                               | 2 | 1/8
            """)
    void knownFormulasComeOutToTheLastBit(int derivative, String offsets, String weights, int order, String error) {
        Stencil stencil = Stencil.of(derivative, fractions(offsets));
        assertThat(stencil.weights()).containsExactly(fractions(weights));
        assertThat(stencil.leading()).isEqualTo(new Stencil.LeadingTerm(order, fractions(error)[0]));
    }

    /** Three points give a second derivative to second order if, and only if, they sum to zero. */
    @ParameterizedTest
    @CsvSource({"-3 1 2,2", "-0.3 0.1 0.2,2", "-1 1/3 2/3,2", "-1e-9 0 1e-9,2", "-1 0 1.000000001,1", "-1e9 1 1e9,1"})
    void anExtraOrderIsFoundAtAnyScale(String offsets, int order) {
        assertThat(Stencil.of(2, fractions(offsets)).leading().order()).isEqualTo(order);
    }

    @Test
    void aWideStencilKeepsItsOrder() {
        Stencil stencil =
                Stencil.of(1, IntStream.rangeClosed(-32, 32).asDoubleStream().toArray());
        assertThat(stencil.leading().order()).isEqualTo(64);
        assertThat(stencil.weights()[33]).isEqualTo(32.0 / 33);
    }

    @Test
    void interpolatingAtOneOfThePointsIsExact() {
        Stencil stencil = Stencil.of(0, new double[] {-1, 0, 2});
        assertThat(stencil.weights()).containsExactly(0, 1, 0);
        assertThat(stencil.leading()).isNull();
    }

    @Test
    void randomFormulasMatchTheTaylorSeriesUpToTheirLeadingTerm() {
        Random random = new Random(1988);
        for (int trial = 0; trial < 300; trial++) {
            double[] offsets = random.doubles(2 + random.nextInt(7), -3, 3).toArray();
            int derivative = random.nextInt(offsets.length);
            Stencil stencil = Stencil.of(derivative, offsets);
            int last = derivative + stencil.leading().order();
            double factorial = 1;
            for (int power = 0; power <= last; power++) {
                double moment = 0;
                double size = 0;
                for (int j = 0; j < offsets.length; j++) {
                    double term = stencil.weights()[j] * Math.pow(offsets[j], power) / factorial;
                    moment += term;
                    size += Math.abs(term);
                }
                double expected = power == last ? stencil.leading().coefficient() : power == derivative ? 1 : 0;
                assertThat(moment).isCloseTo(expected, within(1e-14 * size));
                factorial *= power + 1;
            }
        }
    }

    private static double[] fractions(String text) {
        return Stream.of(text.split(" "))
                .map(fraction -> (fraction + "/1").split("/"))
                .mapToDouble(parts -> Double.parseDouble(parts[0]) / Double.parseDouble(parts[1]))
                .toArray();
    }
}
