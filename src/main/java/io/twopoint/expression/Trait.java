package io.twopoint.expression;

/** What can occur somewhere in an expression. Each node knows its traits, so asking costs nothing. */
public enum Trait {
    COORDINATE,
    PARAMETER,
    UNKNOWN,
    DELTA,
    /** A differentiated bracket. */
    PRIME,
    /** A part may overflow at arguments of a modest size. */
    EXPONENTIAL,
    /** A part may be infinite at a point, and grow toward it no faster than a power. */
    POLE,
    /** A logarithm, whose pole is still one inside an exponential. */
    LOGARITHM,
    /** The value may jump. */
    JUMP,
    /** The value or one of its derivatives may jump. */
    BREAK;

    /** The bit that every node has. */
    static final int ANY = 1 << 15;

    @SuppressWarnings("EnumOrdinal") // the bits never leave this package
    public int bit() {
        return 1 << ordinal();
    }

    /** The bit of an unknown's derivative of this order. */
    static int ofOrder(int order) {
        return ANY << (1 + order);
    }

    /** How an operation on these operands can become huge. */
    static int ofGrowth(Operator operator, Expr a, Expr b) {
        if (operator instanceof Elementary function) {
            return switch (function) {
                case EXP, EXPM1, SINH, COSH -> EXPONENTIAL.bit();
                case TAN, COTH, GAMMA -> POLE.bit();
                case LOG, LOG10, LOG1P -> POLE.bit() | LOGARITHM.bit();
                default -> 0;
            };
        } else if (operator == Arithmetic.POWER) {
            boolean regular = a instanceof Expr.Constant || (b instanceof Expr.Constant power && power.value() > 0);
            return regular ? EXPONENTIAL.bit() : POLE.bit();
        }
        return operator == Arithmetic.DIVIDE && !(b instanceof Expr.Constant) ? POLE.bit() : 0;
    }

    /** An operation has its operands' traits, except that exp(1/x) grows faster than any pole. */
    static int inherited(Operator operator, int traits) {
        return operator == Elementary.EXP && (traits & LOGARITHM.bit()) == 0 ? traits & ~POLE.bit() : traits;
    }

    static int of(Operator operator) {
        int traits = operator.jumps() ? JUMP.bit() | BREAK.bit() : operator.bends() ? BREAK.bit() : 0;
        return traits | (operator == Construct.DELTA ? DELTA.bit() : operator == Construct.PRIME ? PRIME.bit() : 0);
    }
}
