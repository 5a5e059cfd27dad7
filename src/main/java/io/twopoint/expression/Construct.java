package io.twopoint.expression;

import io.twopoint.core.Interval;

/** The parts of the language that are not plain functions. Only {@link #IF} has values; the others shape an equation. */
public enum Construct implements Operator {
    IF,
    /** Dirac's delta. */
    DELTA,
    /** A differentiated bracket, as in (k u')'. */
    PRIME;

    @Override
    public double apply(double condition, double then, double otherwise) {
        if (this == IF) {
            return condition == 1 ? then : condition == 0 ? otherwise : Double.NaN;
        }
        return this == PRIME ? 0 : Double.NaN; // a bracket is only ever evaluated when it holds a constant
    }

    @Override
    public Interval range(Interval condition, Interval then, Interval otherwise) {
        return condition.low() == 1 ? then : condition.high() == 0 ? otherwise : then.hull(otherwise);
    }

    @Override
    public Expr differentiate(Operation self, Expr da, Expr db, Expr dc) {
        if (this != IF) {
            throw new IllegalStateException(this + " must be taken out of an equation before it is differentiated");
        }
        return Expr.choose(self.a, db, dc);
    }
}
