package io.twopoint.expression;

import java.util.List;

/**
 * An immutable expression. The builders fold constants and drop zeros and ones, so a tree that no longer depends on
 * anything is a {@link Constant}. Subtrees are shared freely, which keeps derivatives small.
 */
// A Constant or Coordinate is only ever made in here, so this interface is always initialised before they are.
@SuppressWarnings("ClassInitializationDeadlock")
public sealed interface Expr permits Expr.Constant, Expr.Coordinate, Expr.Parameter, Expr.Unknown, Operation {
    /** The independent variable, whatever the caller named it. */
    Expr X = new Coordinate();

    Expr ZERO = new Constant(0);
    Expr ONE = new Constant(1);

    record Constant(double value) implements Expr {}

    record Coordinate() implements Expr {}

    record Parameter(String name) implements Expr {}

    /** A derivative of one of the unknown functions, which are numbered from 0. */
    record Unknown(int index, int order) implements Expr {}

    static Expr of(double value) {
        return new Constant(value);
    }

    static Expr call(Curve curve, Expr argument) {
        return Operation.of(curve, argument);
    }

    /** {@code then} where the condition is 1, {@code otherwise} where it is 0. */
    static Expr choose(Expr condition, Expr then, Expr otherwise) {
        return Operation.of(Construct.IF, condition, then, otherwise);
    }

    /** The differentiated bracket (inner)'. */
    static Expr prime(Expr inner) {
        return Operation.of(Construct.PRIME, inner);
    }

    default Expr plus(Expr other) {
        return Operation.of(Arithmetic.ADD, this, other);
    }

    default Expr minus(Expr other) {
        return Operation.of(Arithmetic.SUBTRACT, this, other);
    }

    default Expr times(Expr other) {
        return Operation.of(Arithmetic.MULTIPLY, this, other);
    }

    default Expr times(double factor) {
        return of(factor).times(this);
    }

    default Expr over(Expr other) {
        return Operation.of(Arithmetic.DIVIDE, this, other);
    }

    default Expr negate() {
        return Elementary.NEGATE.of(this);
    }

    default List<Expr> operands() {
        return List.of();
    }

    default boolean has(Trait trait) {
        return (Trait.of(this) & trait.bit()) != 0;
    }

    default boolean is(double value) {
        return this instanceof Constant constant && constant.value() == value;
    }

    /** The value at one point. Use a {@link Program} for many. */
    default double valueAt(double x) {
        return this instanceof Constant constant
                ? constant.value()
                : Tape.of(List.of(this)).resultAt(x, 0);
    }
}
