package io.twopoint.collocation;

import io.twopoint.expression.Evaluator;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Program;
import java.util.List;

/**
 * Samples coefficients on a cell. In a thin cell far from 0, rounding moves a sample point by a noticeable share of the
 * cell; the values are then carried back to the intended points along their interpolant's slope. That keeps a spike of
 * width 1e-10 at x = 0.3 as accurate as one at 0.
 */
final class Sampler {
    /** Beyond this offset a first-order correction does more harm than good. */
    private static final double LARGEST_OFFSET = 1e-3;

    private final Evaluator evaluator;

    private final boolean[] constant;
    private final double[][] values;
    private final double[] offsets;
    private boolean varies;

    Sampler(List<Expr> terms, int count) {
        evaluator = Program.of(terms).evaluator(count);

        constant = new boolean[terms.size()];
        values = new double[terms.size()][];
        offsets = new double[count];
        for (int k = 0; k < constant.length; k++) {
            constant[k] = terms.get(k) instanceof Expr.Constant;
            varies |= !constant[k];
            values[k] = constant[k] ? evaluator.values(k) : new double[count];
        }
    }

    /** One row for each term. The arrays are reused. */
    double[][] sample(Points points, double start, double end) {
        if (!varies) {
            return values;
        }
        double largestOffset = evaluate(points, start, end);
        for (int k = 0; k < values.length; k++) {
            if (!constant[k] && largestOffset < LARGEST_OFFSET && matters(values[k], largestOffset)) {
                carryBack(points, evaluator.values(k), values[k]);
            }
        }
        return values;
    }

    /** Returns the largest offset of a point from where it should be, in units of t. */
    private double evaluate(Points points, double start, double end) {
        double half = (end - start) / 2;
        double[] x = evaluator.points();
        double[] t = points.t();
        double largestOffset = 0;
        for (int j = 0; j < x.length; j++) {
            double from = t[j] < 0 ? start : end;
            double step = t[j] < 0 ? half * (1 + t[j]) : -half * (1 - t[j]);
            x[j] = from + step;
            if (x[j] == from) {
                x[j] = t[j] < 0 ? Math.nextUp(from) : Math.nextDown(from);
            }
            offsets[j] = (step - (x[j] - from)) / half;
            largestOffset = Math.abs(offsets[j]) > largestOffset ? Math.abs(offsets[j]) : largestOffset;
        }
        evaluator.run(x.length);
        for (int k = 0; k < values.length; k++) {
            if (!constant[k]) {
                System.arraycopy(evaluator.values(k), 0, values[k], 0, x.length);
            }
        }
        return largestOffset;
    }

    /** Where the last samples were taken; or this point, if all terms are constant. */
    double[] places(double anywhere) {
        return varies ? evaluator.points() : new double[] {anywhere};
    }

    private static boolean matters(double[] v, double offset) {
        double first = v[0];
        double middle = v[v.length / 2];
        double last = v[v.length - 1];
        return (Math.abs(middle - first) + Math.abs(last - middle)) * offset > 0x1p-52 * Math.abs(middle);
    }

    private void carryBack(Points points, double[] sampled, double[] corrected) {
        for (int j = 0; j < sampled.length; j++) {
            double[] weights = points.differentiation()[j];
            double slope = 0;
            for (int i = 0; i < sampled.length; i++) {
                slope += weights[i] * sampled[i];
            }
            corrected[j] += slope * offsets[j];
        }
    }
}
