package io.twopoint.expression;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** An operator with its operands. Compared by identity: a structural comparison of shared subtrees is exponential. */
public final class Operation implements Expr {
    private final Operator operator;
    private final Expr[] operands;
    private final int traits;
    private final int hash = ThreadLocalRandom.current().nextInt(); // far cheaper than the identity hash

    private Operation(Operator operator, Expr[] operands) {
        this.operator = operator;
        this.operands = operands;
        int all = Trait.of(operator);
        for (Expr operand : operands) {
            all |= Trait.of(operand);
        }
        this.traits = all;
    }

    /** The operation, or something simpler with the same value. */
    static Expr of(Operator operator, Expr... operands) {
        Expr a = operands[0];
        Expr b = operands[Math.min(1, operands.length - 1)];
        Expr c = operands[operands.length - 1];
        if (operator != Construct.DELTA
                && a instanceof Constant first
                && b instanceof Constant second
                && c instanceof Constant third) {
            return Expr.of(operator.apply(first.value(), second.value(), third.value()));
        }
        Expr simpler = simplify(operator, a, b, c);
        return simpler != null ? simpler : new Operation(operator, operands);
    }

    private static @Nullable Expr simplify(Operator operator, Expr a, Expr b, Expr c) {
        if (operator instanceof Arithmetic arithmetic) {
            return arithmetic.simplify(a, b);
        } else if (operator == Construct.IF) {
            return a.is(1) || (b.is(0) && c.is(0)) ? b : a.is(0) ? c : null;
        } else if (operator == Elementary.NEGATE && a instanceof Operation inner && inner.operator == operator) {
            return inner.operands[0];
        }
        return null;
    }

    public Operator operator() {
        return operator;
    }

    @Override
    public List<Expr> operands() {
        return List.of(operands);
    }

    /** What is zero where this operation has a pole, if it can have one. */
    public Optional<Expr> divisor() {
        if (operator == Arithmetic.DIVIDE) {
            return Optional.of(operands[1]);
        } else if (operator == Elementary.TAN) {
            return Optional.of(Elementary.COS.of(operands[0]));
        }
        boolean negativePower =
                operator == Arithmetic.POWER && operands[1] instanceof Constant power && power.value() < 0;
        return negativePower || operator == Elementary.COTH ? Optional.of(operands[0]) : Optional.empty();
    }

    /** Whether it is zero only where one of its operands is. */
    public boolean isProductOrPower() {
        return operator == Arithmetic.MULTIPLY
                || operator == Elementary.SQUARE
                || (operator == Arithmetic.POWER && operands[1] instanceof Constant);
    }

    int arity() {
        return operands.length;
    }

    Expr operand(int place) {
        return operands[place];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return hash;
    }

    int traits() {
        return traits;
    }
}
