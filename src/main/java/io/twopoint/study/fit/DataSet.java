package io.twopoint.study.fit;

import io.twopoint.expression.Expr;
import org.jspecify.annotations.Nullable;

/**
 * Readings of one expression.
 *
 * @param x where each was taken; none if the expression is a number, of which each is a repeated reading
 * @param sigma the standard deviation of each, if those are known
 */
public record DataSet(Expr of, double @Nullable [] x, double[] values, double @Nullable [] sigma) {

    double weight(int reading) {
        return sigma == null ? 1 : 1 / sigma[reading];
    }
}
