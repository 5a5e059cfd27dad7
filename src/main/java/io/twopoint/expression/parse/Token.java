package io.twopoint.expression.parse;

/**
 * One word of an expression.
 *
 * @param text a symbol in its ASCII form, a name as it was written, a number's digits, or one ' for each prime
 */
record Token(Kind kind, String text, int position) {
    private static final int MAX_QUOTE_LENGTH = 40;

    enum Kind {
        NUMBER,
        NAME,
        SYMBOL,
        PRIMES,
        /** A raised integer, such as ². */
        SUPERSCRIPT,
        END
    }

    boolean is(String word) {
        return text.equals(word);
    }

    /** The text, cut short enough for a message. */
    String shown() {
        return text.codePointCount(0, text.length()) <= MAX_QUOTE_LENGTH
                ? text
                : text.substring(0, text.offsetByCodePoints(0, MAX_QUOTE_LENGTH)) + "…";
    }

    /** The source text with this word, which has to be a name, replaced. */
    String replacedIn(String source, String word) {
        return source.substring(0, position) + word + source.substring(position + text.length());
    }

    /** The source text with a multiplication sign before this word. */
    String multipliedIn(String source) {
        return source.substring(0, position).stripTrailing() + "*" + source.substring(position);
    }

    ExpressionException fault(String message) {
        return new ExpressionException(message, position);
    }
}
