package io.twopoint.web.body;

import io.twopoint.web.error.Echo;
import java.util.regex.Pattern;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamReadException;

/** Puts the JSON parser's complaints into words for a caller. */
final class SyntaxFaults {
    /** Character codes, and the closing advice that is meant for programmers who use the parser. */
    private static final Pattern INTERNALS = Pattern.compile("(?s) \\(code [^)]*+\\)"
            + "|(: was expecting \\(JSON| \\((JSON String|for|start marker|not recognized|consider|in )|: enable `).*");

    private static final int MAX_LENGTH = 200;

    private SyntaxFaults() {}

    static String describe(StreamReadException e) {
        String message = String.valueOf(e.getOriginalMessage());
        TokenStreamLocation where = e.getLocation();
        String place = where == null ? "" : " at line " + where.getLineNr() + ", column " + where.getColumnNr();
        if (message.startsWith("Unexpected end-of-input")) {
            return "The JSON ends too soon" + place + ". Close every quote, bracket and brace.";
        } else if (message.startsWith("Invalid UTF-8")) {
            return "The body is not valid UTF-8" + place + ". Save it as UTF-8, or name its charset in Content-Type.";
        }
        return "The body is not valid JSON" + place + ". "
                + Echo.shorten(INTERNALS.matcher(message).replaceAll(""), MAX_LENGTH)
                + ". JSON has double quotes around names and texts, numbers like 0.5, and no comments or trailing commas.";
    }
}
