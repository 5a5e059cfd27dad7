package io.twopoint.expression;

import io.twopoint.core.Interval;

/** A function of one argument that is given by data and not by a formula: a table, or a computed solution. */
public non-sealed interface Curve extends Operator {
    double value(double x);

    /** Leaves out the impulses at jumps. */
    Curve derivative();

    Interval range(Interval x);

    /** Where the curve or one of its derivatives may jump, in increasing order. */
    default double[] knots() {
        return new double[0];
    }

    default void values(double[] x, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = value(x[i]);
        }
    }

    @Override
    default double apply(double a, double b, double c) {
        return value(a);
    }

    @Override
    default void apply(double[] a, double[] b, double[] c, double[] out, int count) {
        values(a, out, count);
    }

    @Override
    default Interval range(Interval a, Interval b, Interval c) {
        return range(a);
    }

    @Override
    default Expr differentiate(Operation self, Expr da, Expr db, Expr dc) {
        return Expr.call(derivative(), self.a).times(da);
    }

    @Override
    default boolean bends() {
        return knots().length > 0;
    }
}
