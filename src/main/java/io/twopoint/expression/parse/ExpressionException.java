package io.twopoint.expression.parse;

import org.jspecify.annotations.Nullable;

/** Text that is not an expression. The message says what to write instead. */
public final class ExpressionException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int position;
    private final @Nullable String name;
    private final @Nullable String replacement;

    ExpressionException(String message, int position) {
        this(message, position, null, null);
    }

    private ExpressionException(String message, int position, @Nullable String name, @Nullable String replacement) {
        super(message, null, false, false);
        this.position = position;
        this.name = name;
        this.replacement = replacement;
    }

    /** Where the fault is, in UTF-16 units from 0, in the text as it was sent. */
    public int position() {
        return position;
    }

    /** The name that has no meaning, if that is the fault. */
    public @Nullable String name() {
        return name;
    }

    /** The whole text with the fault corrected, where only one correction makes sense. */
    public @Nullable String replacement() {
        return replacement;
    }

    ExpressionException about(String unknownName) {
        return new ExpressionException(String.valueOf(getMessage()), position, unknownName, replacement);
    }

    ExpressionException correctedTo(@Nullable String text) {
        return new ExpressionException(String.valueOf(getMessage()), position, name, text);
    }
}
