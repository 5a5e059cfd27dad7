package io.twopoint.expression;

/** What can occur somewhere in an expression. Each node knows its traits, so asking costs nothing. */
public enum Trait {
    /** The independent variable, outside any functional. */
    COORDINATE,
    PARAMETER,
    PLACEHOLDER,
    /** An unknown as a function of the variable, and so not inside a functional. */
    UNKNOWN,
    /** An unknown anywhere, inside a functional too. */
    SOLUTION,
    /** A value at a point, an integral or an extremum: a number made from a whole function. */
    FUNCTIONAL,
    /** A point source. */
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
    BREAK,
    /** The imaginary unit. */
    IMAGINARY,
    /** That, or another {@link ComplexOperator}. */
    COMPLEX;

    /** The bit that every node has. */
    static final int ANY = 1 << 15;

    /** The bit shared by all derivatives that have none of their own, which only a walk can tell apart. */
    static final int FURTHER_UNKNOWN = ANY << 1;

    /** The first unknown has a bit for each order below this, so that a single equation needs no walks. */
    private static final int ORDERS_WITH_BITS = 14;

    @SuppressWarnings("EnumOrdinal") // the bits never leave this package
    public int bit() {
        return 1 << ordinal();
    }

    /** The bit of one derivative of one unknown. */
    static int ofUnknown(int index, int order) {
        return index == 0 && order < ORDERS_WITH_BITS ? FURTHER_UNKNOWN << (1 + order) : FURTHER_UNKNOWN;
    }

    /** The bits that show on the outside of an operation. A functional binds the variable, and hides all that varies with it. */
    static int visibleThrough(Operator operator) {
        return operator instanceof Construct construct && construct.isFunctional()
                ? PARAMETER.bit()
                        | PLACEHOLDER.bit()
                        | SOLUTION.bit()
                        | FUNCTIONAL.bit()
                        | IMAGINARY.bit()
                        | COMPLEX.bit()
                : ~0;
    }

    /** How an operation on these operands can become huge. */
    static int ofGrowth(Operator operator, Expr a, Expr b) {
        if (operator instanceof Elementary function) {
            return switch (function) {
                case EXP, EXPM1, SINH, COSH -> EXPONENTIAL.bit();
                case TAN, COTH, GAMMA -> POLE.bit();
                case LOG, LOG10, LOG1P, ATANH -> POLE.bit() | LOGARITHM.bit();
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
        return operator == Elementary.EXP && (traits & LOGARITHM.bit()) == 0
                ? traits & ~POLE.bit()
                : traits & visibleThrough(operator);
    }

    static int of(Operator operator) {
        if (operator instanceof Construct construct && construct.isFunctional()) {
            return FUNCTIONAL.bit();
        } else if (operator instanceof ComplexOperator) {
            return COMPLEX.bit() | (operator == ComplexOperator.TIMES_I ? IMAGINARY.bit() : 0);
        }
        int traits = operator.jumps() ? JUMP.bit() | BREAK.bit() : operator.bends() ? BREAK.bit() : 0;
        return traits | (operator == Construct.DELTA ? DELTA.bit() : operator == Construct.PRIME ? PRIME.bit() : 0);
    }
}
