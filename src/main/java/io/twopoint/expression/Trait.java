package io.twopoint.expression;

/** What can occur somewhere in an expression. Each node knows its traits, so asking costs nothing. */
public enum Trait {
    COORDINATE,
    PARAMETER,
    UNKNOWN,
    DELTA,
    /** A differentiated bracket. */
    PRIME,
    /** The value may jump. */
    JUMP,
    /** The value or one of its derivatives may jump. */
    BREAK;

    /** The bit that every node has. */
    static final int ANY = 1 << 15;

    @SuppressWarnings("EnumOrdinal") // the bits never leave this package
    int bit() {
        return 1 << ordinal();
    }

    /** The bit of an unknown's derivative of this order. */
    static int ofOrder(int order) {
        return ANY << (1 + order);
    }

    static int of(Operator operator) {
        int traits = operator.jumps() ? JUMP.bit() | BREAK.bit() : operator.bends() ? BREAK.bit() : 0;
        return traits | (operator == Construct.DELTA ? DELTA.bit() : operator == Construct.PRIME ? PRIME.bit() : 0);
    }
}
