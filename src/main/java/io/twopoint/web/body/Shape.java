package io.twopoint.web.body;

import io.twopoint.web.error.Echo;
import io.twopoint.web.error.Faults;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** How one kind of value is read from a stream of JSON tokens. */
@FunctionalInterface
interface Shape {
    /**
     * Reads the value at the current token, which is not a JSON null, up to its last token.
     *
     * @return null if the value is empty, or has a fault that is now noted
     */
    @Nullable
    Object read(JsonParser json, Faults faults);

    /** Notes that the current value is not what the field takes, and skips it. An empty list or map is no fault. */
    static @Nullable Object mismatch(JsonParser json, Faults faults, String expected) {
        JsonToken first = json.currentToken();
        if (first.isStructStart()) {
            if (json.nextToken().isStructEnd()) {
                return null;
            }
            do {
                json.skipChildren();
            } while (!json.nextToken().isStructEnd());
        }
        String found = switch (first) {
            case START_ARRAY -> "an array";
            case START_OBJECT -> "an object";
            case VALUE_STRING -> "the text " + Echo.quote(json.getString());
            default -> Echo.shorten(json.getString());
        };
        faults.add("Expected " + expected + ", but found " + found + ".");
        return null;
    }
}
