package io.twopoint.search;

import io.twopoint.solver.Ask;
import java.util.stream.DoubleStream;

/**
 * A manufactured problem.
 *
 * @param points where to judge the answer: evenly spread, and graded toward the ends and every feature
 * @param sensitivity how far rounding the data and x moves u, found without the solver
 */
record Trial(Ask ask, KnownSolution solution, double[] points, double sensitivity) {
    private static final int EVEN = 1500;
    private static final double GRADING = 1.15;

    static double[] points(Draw draw, double... features) {
        DoubleStream.Builder points = DoubleStream.builder();
        for (int k = 0; k <= EVEN; k++) {
            points.add(draw.start + draw.length * k / EVEN);
        }
        DoubleStream.concat(DoubleStream.of(draw.start, draw.end), DoubleStream.of(features))
                .forEach(feature -> {
                    points.add(feature);
                    for (double distance = 1e-13 * draw.length; distance < draw.length / 50; distance *= GRADING) {
                        points.add(feature - distance).add(feature + distance);
                    }
                });
        return points.build()
                .filter(x -> x >= draw.start && x <= draw.end)
                .sorted()
                .distinct()
                .toArray();
    }
}
