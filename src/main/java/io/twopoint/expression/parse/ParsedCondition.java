package io.twopoint.expression.parse;

import io.twopoint.expression.Expr;
import java.util.List;

/** What one entry of {@code conditions} says. */
public sealed interface ParsedCondition {
    /** Each residual is zero. A chain such as {@code f(0) = f'(0) = 0} gives several. */
    record Equalities(List<Expr> residuals) implements ParsedCondition {}

    /** The word {@code periodic}. */
    record Periodicity() implements ParsedCondition {}

    /** {@code bounded(point)}. */
    record Boundedness(Expr point) implements ParsedCondition {}
}
