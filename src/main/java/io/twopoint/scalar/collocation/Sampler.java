package io.twopoint.scalar.collocation;

import io.twopoint.expression.Evaluator;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Program;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates coefficients at the collocation points of a cell. In a thin cell far from 0, rounding displaces a point by
 * a noticeable fraction of the cell. The values are then corrected to first order, f(x + δ) ≈ f(x) + δ f'(x), with f'
 * from their interpolant. That keeps a spike of width 1e-10 at x = 0.3 as accurate as one at 0.
 */
final class Sampler {
    /** Beyond this offset a first-order correction does more harm than good. */
    private static final double MAX_OFFSET = 1e-3;

    /** In rough work, an offset below this is left as it is. */
    private static final double ROUGH_OFFSET = 1e-13;

    /** None if all terms are constant. */
    private final @Nullable Evaluator evaluator;

    private final double minOffset;
    private final boolean[] constant;
    private final double[][] values;
    private final double[] offsets;

    Sampler(List<Expr> terms, int count, boolean rough) {
        minOffset = rough ? ROUGH_OFFSET : 0;
        constant = new boolean[terms.size()];
        values = new double[terms.size()][];
        offsets = new double[count];
        evaluator = Trees.anyHas(terms, Trait.COORDINATE) ? Program.of(terms).evaluator(count) : null;
        for (int k = 0; k < constant.length; k++) {
            constant[k] = terms.get(k) instanceof Expr.Constant;
            if (evaluator == null) {
                values[k] = new double[count];
                Arrays.fill(values[k], terms.get(k).valueAt(0));
            } else {
                values[k] = evaluator.values(k);
            }
        }
    }

    /** One row for each term. The arrays are reused. */
    double[][] sample(BasisTable points, double start, double end) {
        if (evaluator == null) {
            return values;
        }
        double largestOffset = place(points, start, end, evaluator.points());
        evaluator.run(offsets.length);
        if (largestOffset <= minOffset || largestOffset >= MAX_OFFSET) {
            return values;
        }
        double[][] corrected = values.clone();
        for (int k = 0; k < values.length; k++) {
            if (!constant[k] && matters(values[k], largestOffset)) {
                corrected[k] = carriedBack(points, values[k]);
            }
        }
        return corrected;
    }

    /** Returns the largest offset of a point from where it should be, in units of t. */
    private double place(BasisTable points, double start, double end, double[] x) {
        double half = (end - start) / 2;

        double[] t = points.t();
        double inverse = 1 / half;
        double largestOffset = 0;
        for (int j = 0; j < x.length; j++) {
            double from = t[j] < 0 ? start : end;
            double step = t[j] < 0 ? half * (1 + t[j]) : -half * (1 - t[j]);
            x[j] = from + step;
            if (x[j] == from) {
                x[j] = t[j] < 0 ? Math.nextUp(from) : Math.nextDown(from);
            }
            offsets[j] = (step - (x[j] - from)) * inverse;
            largestOffset = Math.abs(offsets[j]) > largestOffset ? Math.abs(offsets[j]) : largestOffset;
        }

        return largestOffset;
    }

    /** Where the last samples were taken; or this point, if all terms are constant. */
    double[] places(double anywhere) {
        return evaluator != null ? evaluator.points() : new double[] {anywhere};
    }

    private static boolean matters(double[] v, double offset) {
        double first = v[0];
        double middle = v[v.length / 2];
        double last = v[v.length - 1];
        return (Math.abs(middle - first) + Math.abs(last - middle)) * offset > 0x1p-52 * Math.abs(middle);
    }

    private double[] carriedBack(BasisTable points, double[] sampled) {
        double[] corrected = new double[sampled.length];
        for (int j = 0; j < sampled.length; j++) {
            double[] weights = points.differentiation()[j];
            double slope = 0;
            for (int i = 0; i < sampled.length; i++) {
                slope += weights[i] * sampled[i];
            }
            corrected[j] = sampled[j] + slope * offsets[j];
        }
        return corrected;
    }
}
