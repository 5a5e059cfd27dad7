package io.twopoint.solver;

import io.twopoint.core.Interval;
import io.twopoint.system.SystemSolution;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.SolutionProgram;
import io.twopoint.system.output.Observer;
import java.util.stream.DoubleStream;

/** Points of the block engine's solution that are dense enough for all its curves to be joined by straight lines. */
final class ChordPoints {
    /** A chord strays from a curve by at most this fraction of its range: a fifth of a pixel in a thousand. */
    private static final double DEVIATION = 2e-4;

    /** Even a straight line gets this many, for callers who want a table. */
    private static final int MIN_POINTS = 64;

    private static final int MAX_PER_CELL = 128;

    /** No curve is drawn finer than this many times its error, which is all that shows of one that is flat. */
    private static final double MIN_RANGE = 1e3;

    private ChordPoints() {}

    static double[] of(SystemSolution solution) {
        Iterate y = solution.measured().solution();
        Observer observer = solution.observer();
        double[][] samples = observer.observe(y, y.mesh());
        double[] curvature = new double[y.cells()];
        for (int k = 0; k < samples.length; k++) {
            if (observer.isCurve(k)) {
                addCurvature(
                        samples[k], MIN_RANGE * solution.measured().estimate().error(k), curvature);
            }
        }
        Interval shown = solution.settled();
        DoubleStream.Builder x = DoubleStream.builder().add(shown.low()).add(shown.high());
        for (int cell = 0; cell < y.cells(); cell++) {
            // A chord over 1/k of a cell strays by u_ττ / (8 k²).
            double forShape = Math.sqrt(curvature[cell] / (8 * DEVIATION));
            int parts = (int) Math.min(
                    MAX_PER_CELL,
                    Math.ceil(Math.max(forShape, MIN_POINTS * y.grid().width(cell) / shown.width())));
            for (int k = 0; k < parts; k++) {
                x.add(y.grid().x(cell, (double) k / parts));
            }
        }
        return x.build()
                .filter(shown::contains)
                .map(point -> point + 0.0)
                .sorted()
                .distinct()
                .toArray();
    }

    /** Raises each cell's entry to the curve's largest second difference in τ, over its range. */
    private static void addCurvature(double[] samples, double leastRange, double[] curvature) {
        var extremes = DoubleStream.of(samples).summaryStatistics();
        double range = extremes.getMax() - extremes.getMin() + leastRange;
        for (int i = 0; i < samples.length; i++) {
            int sample = i % SolutionProgram.SAMPLES;
            if (sample > 0 && sample < SolutionProgram.SAMPLES - 1) {
                double behind = SolutionProgram.sampleTau(sample) - SolutionProgram.sampleTau(sample - 1);
                double ahead = SolutionProgram.sampleTau(sample + 1) - SolutionProgram.sampleTau(sample);
                double bend = 2
                        * Math.abs((samples[i + 1] - samples[i]) / ahead - (samples[i] - samples[i - 1]) / behind)
                        / (behind + ahead)
                        / range;
                int cell = i / SolutionProgram.SAMPLES;
                curvature[cell] = bend > curvature[cell] ? bend : curvature[cell];
            }
        }
    }
}
