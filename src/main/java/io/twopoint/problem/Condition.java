package io.twopoint.problem;

import io.twopoint.core.Side;
import io.twopoint.expression.Expr;

/** A side condition of a problem. */
public sealed interface Condition {
    /** The request field to blame for a fault in it, such as {@code conditions/1}. */
    String field();

    /** The residual, an expression in x and the unknowns, is zero at one end of the domain. */
    record AtEnd(Side side, Expr residual, String field) implements Condition {}
}
