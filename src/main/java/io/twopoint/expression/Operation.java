package io.twopoint.expression;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An operator with its operands. Compared by identity: a structural comparison of shared subtrees is exponential. */
public final class Operation extends Expr {
    private final Operator operator;
    private final int ownTraits;
    private final int arity;

    /** The operands. Where there are fewer than three, the last is repeated. */
    public final Expr a;

    public final Expr b;
    public final Expr c;

    private Operation(Operator operator, int ownTraits, int arity, Expr a, Expr b, Expr c) {
        super(
                ownTraits | Trait.ofGrowth(operator, a, b) | Trait.inherited(operator, a.traits | b.traits | c.traits),
                (a.nonlinear
                                | b.nonlinear
                                | c.nonlinear
                                | nonlinearIn(operator, a.traits, b.traits, c.traits, ownTraits))
                        & Trait.visibleThrough(operator));
        this.operator = operator;
        this.ownTraits = ownTraits;
        this.arity = arity;
        this.a = a;
        this.b = b;
        this.c = c;
    }

    /** The traits in which the operation is not affine even if its operands are, from the traits of those. */
    private static int nonlinearIn(Operator operator, int a, int b, int c, int ownTraits) {
        if (operator == Arithmetic.ADD
                || operator == Arithmetic.SUBTRACT
                || operator == Elementary.NEGATE
                || operator == Construct.PRIME
                || (operator instanceof ComplexOperator && operator != ComplexOperator.ARG)) {
            return 0;
        } else if (operator == Arithmetic.MULTIPLY || operator == Arithmetic.CHAIN) {
            return a & b;
        } else if (operator == Arithmetic.DIVIDE || operator == Arithmetic.LEVELLED) {
            return b;
        } else if (operator == Construct.AT || operator == Construct.INTEGRAL) {
            return b | c;
        }
        return operator instanceof Construct ? a : ownTraits | a | b | c;
    }

    public static Expr of(Operator operator, Expr operand) {
        return of(operator, 1, operand, operand, operand);
    }

    /** The operation, or something simpler with the same value. */
    static Expr of(Operator operator, int arity, Expr a, Expr b, Expr c) {
        Expr simpler = simplify(operator, a, b, c);
        return simpler != null ? simpler : new Operation(operator, Trait.of(operator), arity, a, b, c);
    }

    /** The same operator on other operands. */
    public Expr on(Expr first, Expr second, Expr third) {
        Expr simpler = simplify(operator, first, second, third);
        return simpler != null ? simpler : new Operation(operator, ownTraits, arity, first, second, third);
    }

    private static @Nullable Expr simplify(Operator operator, Expr a, Expr b, Expr c) {
        if (a instanceof Constant first
                && b instanceof Constant second
                && c instanceof Constant third
                && folds(operator, first.value())) {
            return fold(operator, first, second, third);
        } else if (operator instanceof Arithmetic arithmetic) {
            Expr simpler = arithmetic.simplify(a, b);
            return simpler != null ? simpler : Logarithms.rewrite(operator, a, b);
        } else if (operator == Construct.IF) {
            return a.is(1) || (b.is(0) && c.is(0)) ? b : a.is(0) ? c : null;
        } else if (operator == Elementary.NEGATE && a instanceof Operation inner && inner.operator == operator) {
            return inner.a;
        }
        return Logarithms.rewrite(operator, a, b);
    }

    private static Expr fold(Operator operator, Constant a, Constant b, Constant c) {
        double value = Operator.value(operator, a.value(), b.value(), c.value());
        boolean mayBeLost = ExtendedOperators.mayBeLost(value) && a.value() != 0 && b.value() != 0;
        return mayBeLost || a.outOfRange != null || b.outOfRange != null || c.outOfRange != null
                ? Expr.of(ExtendedOperators.apply(operator, a.extended(), b.extended(), c.extended()))
                : Expr.of(value);
    }

    /** A table beyond its rows stays a call, to be refused if its value is really needed. */
    private static boolean folds(Operator operator, double argument) {
        return operator instanceof Table table
                ? !table.lacks(argument)
                : operator != Construct.DELTA && operator != ComplexOperator.TIMES_I && !isFunctional(operator);
    }

    private static boolean isFunctional(Operator operator) {
        return operator instanceof Construct construct && construct.isFunctional();
    }

    /** Whether this very node is a value at a point, an integral or an extremum. */
    public boolean isFunctional() {
        return isFunctional(operator);
    }

    /** Whether it is affine in something in which its operands are, given which of them depend on that. */
    boolean staysAffine(boolean inA, boolean inB, boolean inC) {
        return nonlinearIn(operator, inA ? 1 : 0, inB ? 1 : 0, inC ? 1 : 0, 0) == 0;
    }

    public Operator operator() {
        return operator;
    }

    @Override
    public List<Expr> operands() {
        return arity == 1 ? List.of(a) : arity == 2 ? List.of(a, b) : List.of(a, b, c);
    }

    /** What is zero where this operation has a pole, if it can have one. */
    public Optional<Expr> divisor() {
        if (operator instanceof Elementary function) {
            return Optional.ofNullable(function.divisor(a));
        }
        boolean negativePower = operator == Arithmetic.POWER && b instanceof Constant power && power.value() < 0;
        return Optional.ofNullable(operator == Arithmetic.DIVIDE ? b : negativePower ? a : null);
    }

    /** Whether it is zero only where one of its operands is. */
    public boolean isProductOrPower() {
        return operator == Arithmetic.MULTIPLY
                || operator == Elementary.SQUARE
                || (operator == Arithmetic.POWER && b instanceof Constant);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return tag;
    }
}
