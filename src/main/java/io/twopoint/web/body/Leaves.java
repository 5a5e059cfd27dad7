package io.twopoint.web.body;

import io.twopoint.web.error.Faults;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** The shapes of single values, and of arrays of numbers. Nothing is coerced: "10" is not a number. */
final class Leaves {
    private static final String NOT_FINITE = "The number has to be finite: at most about 1.8e308 in size.";

    private Leaves() {}

    static @Nullable Object text(JsonParser json, Faults faults) {
        return json.hasToken(JsonToken.VALUE_STRING)
                ? json.getString()
                : Shape.mismatch(json, faults, "a text in quotes");
    }

    static @Nullable Object flag(JsonParser json, Faults faults) {
        return json.currentToken().isBoolean()
                ? json.getBooleanValue()
                : Shape.mismatch(json, faults, "true or false" + unquoted(json));
    }

    static @Nullable Double number(JsonParser json, Faults faults) {
        if (!json.currentToken().isNumeric()) {
            Shape.mismatch(json, faults, "a number" + unquoted(json));
            return null;
        }
        double value = json.getDoubleValue();
        if (!Double.isFinite(value)) {
            faults.add(NOT_FINITE);
            return null;
        }
        return value;
    }

    /** Takes 1e6 and 10.0 too, since many languages write whole numbers so. */
    static @Nullable Object whole(JsonParser json, Faults faults) {
        if (!json.currentToken().isNumeric()) {
            return Shape.mismatch(json, faults, "a whole number" + unquoted(json));
        }
        double value = json.getDoubleValue();
        if (value != Math.rint(value)) {
            return Shape.mismatch(json, faults, "a whole number");
        }
        return (int) value; // The cast saturates, and the field's own range check then names its limit.
    }

    /** Millions of numbers may come, so none is boxed. */
    static double @Nullable [] numbers(JsonParser json, Faults faults) {
        if (!json.isExpectedStartArrayToken()) {
            Shape.mismatch(json, faults, "an array of numbers");
            return null;
        }
        double[] values = new double[16];
        int count = 0;
        boolean sound = true;
        for (JsonToken token = json.nextToken(); token != JsonToken.END_ARRAY; token = json.nextToken()) {
            double value = token.isNumeric() ? json.getDoubleValue() : Double.NaN;
            if (!Double.isFinite(value)) {
                number(json, faults.at(count));
                faults.at(count).addIfFirst("Expected a number.");
                sound = false;
            }
            if (count == values.length) {
                values = Arrays.copyOf(values, count + count / 2);
            }
            values[count++] = value;
        }
        return sound && count > 0 ? Arrays.copyOf(values, count) : null;
    }

    private static String unquoted(JsonParser json) {
        return json.hasToken(JsonToken.VALUE_STRING) ? " without quotes" : "";
    }
}
