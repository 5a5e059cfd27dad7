package io.twopoint.search.branch;

import io.twopoint.core.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * A curve of solutions whose parameter is a known function of the measure. The function rises at both ends of the interval,
 * so its extrema, which are the folds, come in pairs.
 */
final class KnownCurve {
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    private final DoubleUnaryOperator value;

    /** The measure at the first end, at each fold, and at the last end. */
    private final List<Double> knots = new ArrayList<>();

    /** @param samples enough to put several between any two folds */
    KnownCurve(DoubleUnaryOperator value, Interval measures, int samples) {
        this.value = value;
        double step = measures.width() / samples;
        knots.add(measures.low());
        double sign = 1;
        double last = value.applyAsDouble(measures.low());
        for (int k = 1; k <= samples; k++) {
            double at = measures.low() + k * step;
            double next = value.applyAsDouble(at);
            if (sign * (next - last) < 0) {
                knots.add(extremum(sign, at - 2 * step, at));
                sign = -sign;
            }
            last = next;
        }
        knots.add(measures.high());
    }

    /** By golden section. */
    private double extremum(double sign, double from, double to) {
        double low = from;
        double high = to;
        for (int k = 0; k < 40; k++) {
            double inner = GOLDEN * (high - low);
            if (sign * value.applyAsDouble(high - inner) > sign * value.applyAsDouble(low + inner)) {
                high = low + inner;
            } else {
                low = high - inner;
            }
        }
        return (low + high) / 2;
    }

    /** The parameter at each fold, by rising measure. */
    double[] folds() {
        return knots.subList(1, knots.size() - 1).stream()
                .mapToDouble(value::applyAsDouble)
                .toArray();
    }

    /** The parameter's values between the ends. */
    Interval span() {
        return new Interval(value.applyAsDouble(knots.get(0)), value.applyAsDouble(knots.get(knots.size() - 1)));
    }

    /** The measures of all solutions at a value of the parameter, rising. */
    double[] measuresAt(double parameter) {
        List<Double> found = new ArrayList<>();
        for (int k = 1; k < knots.size(); k++) {
            double low = knots.get(k - 1);
            double high = knots.get(k);
            if ((value.applyAsDouble(low) - parameter) * (value.applyAsDouble(high) - parameter) < 0) {
                found.add(new BrentSolver(1e-14, 1e-13 * (high - low), 0)
                        .solve(200, at -> value.applyAsDouble(at) - parameter, low, high));
            }
        }
        return found.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
