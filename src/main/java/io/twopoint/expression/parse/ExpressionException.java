package io.twopoint.expression.parse;

/** Text that is not an expression. The message says what to write instead. */
public final class ExpressionException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int position;

    ExpressionException(String message, int position) {
        super(message, null, false, false);
        this.position = position;
    }

    /** Where the fault is, in UTF-16 units from 0, in the text as it was sent. */
    public int position() {
        return position;
    }
}
