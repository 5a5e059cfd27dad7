package io.twopoint.expression;

import io.twopoint.core.Interval;

/**
 * The parts of the language that are not plain functions. Only {@link #IF} has values. The others shape a problem, and
 * are taken out of it before anything is evaluated.
 */
public enum Construct implements Operator {
    IF,
    /** Dirac's delta. */
    DELTA,
    /** A differentiated bracket, as in (k u')'. */
    PRIME,
    /** The value of the first operand where the variable equals the second. */
    AT,
    /** The integral of the first operand from the second to the third. */
    INTEGRAL,
    /** The largest value over the domain. */
    MAXIMUM,
    /** The smallest value over the domain. */
    MINIMUM;

    /** Whether it makes one number of a whole function, and so binds the variable in its first operand. */
    public boolean isFunctional() {
        return this != IF && this != DELTA && this != PRIME;
    }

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

    /** A functional is constant in the variable, so for it this is the derivative by a parameter: Leibniz's rule. */
    @Override
    public Expr differentiate(Operation self, Expr da, Expr db, Expr dc) {
        return switch (this) {
            case IF -> Expr.choose(self.a, db, dc);
            case AT ->
                (da.is(0) ? da : Expr.at(da, self.b))
                        .plus(Expr.at(Expr.prime(self.a), self.b).times(db));
            case INTEGRAL ->
                (da.is(0) ? da : Expr.integral(da, self.b, self.c))
                        .plus(Expr.at(self.a, self.c).times(dc))
                        .minus(Expr.at(self.a, self.b).times(db));
            case DELTA, PRIME, MAXIMUM, MINIMUM ->
                throw new IllegalStateException(this + " must be taken out of an equation before it is differentiated");
        };
    }
}
