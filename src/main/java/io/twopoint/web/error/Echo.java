package io.twopoint.web.error;

/** Makes a caller's text fit to stand in a message. */
public final class Echo {
    private static final int LONGEST = 60;

    private Echo() {}

    /** The text in quotes, cut short, with control characters blanked. */
    public static String quote(String text) {
        return '"' + shorten(text) + '"';
    }

    public static String shorten(String text) {
        StringBuilder shown = new StringBuilder();
        text.codePoints()
                .limit(LONGEST)
                .map(c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE ? ' ' : c)
                .forEach(shown::appendCodePoint);
        return shown.length() < text.length() ? shown + "…" : shown.toString();
    }
}
