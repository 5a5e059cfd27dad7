package io.twopoint.expression;

import io.twopoint.core.Interval;

/** What an {@link Operation} does to its one to three operands. An operator ignores the operands it does not take. */
public sealed interface Operator permits Arithmetic, ComplexOperator, Construct, Curve, Elementary {
    double apply(double a, double b, double c);

    /** The same, with the commonest operators tested first: a call through the interface costs more than they do. */
    static double value(Operator operator, double a, double b, double c) {
        return operator instanceof Arithmetic arithmetic
                ? arithmetic.apply(a, b, c)
                : operator instanceof Elementary function ? function.value(a) : operator.apply(a, b, c);
    }

    /** The same for {@code count} points. {@code out} is none of the operands. */
    default void apply(double[] a, double[] b, double[] c, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = apply(a[i], b[i], c[i]);
        }
    }

    /** Encloses the values over all operands in these ranges, up to round-off. */
    Interval range(Interval a, Interval b, Interval c);

    /** The derivative of {@code self}, an operation of this operator, from the derivatives of its operands. */
    Expr differentiate(Operation self, Expr da, Expr db, Expr dc);

    /** Whether the value can jump while the operands are continuous. */
    default boolean jumps() {
        return false;
    }

    /** Whether some derivative can jump while the operands are smooth. */
    default boolean bends() {
        return false;
    }
}
