package io.twopoint.problem;

import io.twopoint.core.Side;
import io.twopoint.expression.Expr;

/** A side condition of a problem. */
public sealed interface Condition {
    /** The request field to blame for a fault in it, such as {@code conditions/1}. */
    String field();

    /** The residual, an expression in x and the unknowns, is zero at one end of the domain. */
    record AtEnd(Side side, Expr residual, String field) implements Condition {}

    /** The residual is zero. It is a number: the variable and the unknowns occur only inside point values and integrals. */
    record Relation(Expr residual, String field) implements Condition {}

    /** Every unknown, and each of its derivatives below its order, has the same value at both ends. */
    record Periodic(String field) implements Condition {}

    /**
     * The solution stays finite at this point, which is a singular end of the domain.
     *
     * @param part 1 for the imaginary part of a complex equation, and else 0
     */
    record Bounded(Expr point, String field, int part) implements Condition {
        public Bounded(Expr point, String field) {
            this(point, field, 0);
        }
    }
}
