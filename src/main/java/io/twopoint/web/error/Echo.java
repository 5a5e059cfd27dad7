package io.twopoint.web.error;

import io.twopoint.expression.parse.Spelling;
import java.util.Collection;
import java.util.stream.Collectors;

/** Makes a caller's text fit to stand in a message. */
public final class Echo {
    private static final int MAX_LENGTH = 60;
    private static final int MAX_CHOICES = 30;

    private Echo() {}

    /** The text in quotes, cut short, with control characters blanked. */
    public static String quote(String text) {
        return '"' + shorten(text) + '"';
    }

    public static String shorten(String text) {
        return shorten(text, MAX_LENGTH);
    }

    public static String shorten(String text, int longest) {
        StringBuilder shown = new StringBuilder();
        int next = 0;
        while (next < text.length() && next < longest) {
            int c = text.codePointAt(next);
            shown.appendCodePoint(Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE ? ' ' : c);
            next += Character.charCount(c);
        }
        return next < text.length() ? shown + "…" : shown.toString();
    }

    /** The sentence to follow the news that a word is unknown: the nearest choice, or else all of them. */
    public static String suggest(String word, Collection<String> choices) {
        String nearest = Spelling.nearest(shorten(word), choices).orElse(null);
        if (nearest != null) {
            return "Did you mean " + quote(nearest) + "?";
        }
        return choices.stream()
                .limit(MAX_CHOICES)
                .map(Echo::shorten)
                .collect(Collectors.joining(", ", "Use one of: ", choices.size() > MAX_CHOICES ? ", …" : "."));
    }
}
