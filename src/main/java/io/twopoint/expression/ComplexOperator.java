package io.twopoint.expression;

import io.twopoint.core.Interval;

/**
 * The operators that only complex values need. The solvers work in real numbers, so these are taken out of a problem
 * before it is solved. The values here are those for a real operand.
 */
public enum ComplexOperator implements Operator {
    /** The operand times i. The result counts as complex even where the operand is 0. */
    TIMES_I,
    RE,
    IM,
    CONJ,
    ARG;

    public Expr of(Expr operand) {
        return Operation.of(this, operand);
    }

    @Override
    public double apply(double a, double b, double c) {
        return switch (this) {
            case TIMES_I -> Double.NaN;
            case RE, CONJ -> a;
            case IM -> Double.isNaN(a) ? a : 0;
            case ARG -> a < 0 ? Math.PI : a >= 0 ? 0 : Double.NaN;
        };
    }

    @Override
    public Interval range(Interval a, Interval b, Interval c) {
        return Interval.ALL;
    }

    /** With respect to something real. */
    @Override
    public Expr differentiate(Operation self, Expr da, Expr db, Expr dc) {
        return this == ARG ? IM.of(da.over(self.a)) : of(da);
    }
}
