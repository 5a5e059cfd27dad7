package io.twopoint.web;

import java.util.Locale;

/** How constants are spelled in requests, replies and metrics. */
public final class Wire {
    private Wire() {}

    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
