package io.twopoint.search;

import io.twopoint.scalar.diagnostics.Figures;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The summary of a known solution, worked out from its closed form without the solver. */
final class TrueFigures {
    /** The five-point Gauss rule on [-1, 1]. */
    private static final double[] NODES = {
        -0.906179845938664, -0.5384693101056831, 0, 0.5384693101056831, 0.906179845938664
    };

    private static final double[] WEIGHTS = {
        0.23692688505618908, 0.47862867049936647, 128.0 / 225, 0.47862867049936647, 0.23692688505618908
    };

    private TrueFigures() {}

    /** @param x points that resolve the solution, from one end to the other */
    static Figures of(KnownSolution solution, double[] x) {
        return new Figures(
                -peak(solution.u().times(-1), x),
                peak(solution.u(), x),
                integral(solution.u(), x),
                ifFinite(solution.slope().at(x[0])),
                ifFinite(solution.slope().at(x[x.length - 1])));
    }

    private static Double ifFinite(double slope) {
        return Double.isFinite(slope) ? slope : null;
    }

    /** Every local maximum of the samples is refined by ternary search. */
    private static double peak(Formula u, double[] x) {
        double[] values = Arrays.stream(x).map(u::at).toArray();
        double peak = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < x.length; i++) {
            int before = Math.max(i - 1, 0);
            int after = Math.min(i + 1, x.length - 1);
            peak = Math.max(peak, values[i]);
            if (values[i] >= Math.max(values[before], values[after])
                    && values[i] > Math.min(values[before], values[after])) {
                double low = x[before];
                double high = x[after];
                for (int step = 0; step < 50; step++) {
                    double third = (high - low) / 3;
                    if (u.at(low + third) < u.at(high - third)) {
                        low += third;
                    } else {
                        high -= third;
                    }
                }
                peak = Math.max(peak, u.at(low));
            }
        }
        return peak;
    }

    private static double integral(Formula u, double[] x) {
        return IntStream.range(0, x.length - 1)
                .mapToDouble(i -> gauss(u, x[i], (x[i] + x[i + 1]) / 2) + gauss(u, (x[i] + x[i + 1]) / 2, x[i + 1]))
                .sum();
    }

    static double gauss(Formula u, double from, double to) {
        double sum = 0;
        for (int k = 0; k < NODES.length; k++) {
            sum += WEIGHTS[k] * u.at(from + (to - from) * (1 + NODES[k]) / 2);
        }
        return sum * (to - from) / 2;
    }
}
