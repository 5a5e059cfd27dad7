package io.twopoint.expression;

import java.util.List;

/** What an {@link Operation} does to its one to three operands. An operator ignores the operands it does not take. */
public sealed interface Operator permits Arithmetic, Construct, Curve, Elementary {
    double apply(double a, double b, double c);

    /** The same for {@code count} points. {@code out} is none of the operands. */
    default void apply(double[] a, double[] b, double[] c, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = apply(a[i], b[i], c[i]);
        }
    }

    /** Encloses the values over all operands in these ranges, up to round-off. */
    Interval range(Interval a, Interval b, Interval c);

    /** The derivative of {@code self}, an operation of this operator, from the derivatives of its operands. */
    Expr differentiate(Expr self, List<Expr> slopes);

    /** Whether the value can jump while the operands are continuous. */
    default boolean jumps() {
        return false;
    }

    /** Whether some derivative can jump while the operands are smooth. */
    default boolean bends() {
        return false;
    }
}
