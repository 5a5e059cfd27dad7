package io.twopoint.web.table;

import java.util.Locale;

/** What stands between the cells of a row. Those that never occur inside a number come first. */
public enum Delimiter {
    SEMICOLON(';'),
    TAB('\t'),
    PIPE('|'),
    COMMA(','),
    /** Any run of spaces and tabs. */
    SPACE(' ');

    private final char sign;

    Delimiter(char sign) {
        this.sign = sign;
    }

    /** By its name or its sign. */
    static Delimiter named(String name) {
        for (Delimiter delimiter : values()) {
            if (name.equals(String.valueOf(delimiter.sign))) {
                return delimiter;
            }
        }
        return valueOf(name.toUpperCase(Locale.ROOT));
    }

    char sign() {
        return sign;
    }

    /** Whether it can cut a number in two, as in 0,5 or 1 000. */
    boolean occursInNumbers() {
        return this == COMMA || this == SPACE;
    }

    /** Spreadsheets that write 1.234 for 1234 save with semicolons or tabs, never with these. */
    boolean impliesDecimalPoint() {
        return this == COMMA || this == SPACE;
    }
}
