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

    @SuppressWarnings("EnumOrdinal") // the bits never leave this package
    int bit() {
        return 1 << ordinal();
    }

    static int of(Expr expr) {
        if (expr instanceof Operation operation) {
            return operation.traits();
        } else if (expr instanceof Expr.Coordinate) {
            return COORDINATE.bit();
        } else if (expr instanceof Expr.Parameter) {
            return PARAMETER.bit();
        }
        return expr instanceof Expr.Unknown ? UNKNOWN.bit() : 0;
    }

    static int of(Operator operator) {
        int traits = operator.jumps() ? JUMP.bit() | BREAK.bit() : operator.bends() ? BREAK.bit() : 0;
        return traits | (operator == Construct.DELTA ? DELTA.bit() : operator == Construct.PRIME ? PRIME.bit() : 0);
    }
}
