package io.twopoint.web.body;

import io.twopoint.web.error.Faults;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Finds the shape of each type that a request record holds, so that the records alone say what a body may be. */
final class Shapes {
    /** This limits every list and map. Arrays of numbers have limits of their own. */
    private static final int MAX_ENTRIES = 250;

    private Shapes() {}

    static Shape of(Type type) {
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            Shape entry = of(arguments[arguments.length - 1]);
            return generic.getRawType().equals(List.class)
                    ? (json, faults) -> list(json, faults, entry)
                    : (json, faults) -> map(json, faults, entry);
        }
        Class<?> raw = (Class<?>) type;
        if (raw == String.class) {
            return Leaves::text;
        } else if (raw == Boolean.class) {
            return Leaves::flag;
        } else if (raw == Double.class) {
            return Leaves::number;
        } else if (raw == Integer.class) {
            return Leaves::whole;
        } else if (raw == double[].class) {
            return Leaves::numbers;
        }
        return raw.isSealed() ? new UnionShape(raw) : new RecordShape(raw);
    }

    private static @Nullable Object list(JsonParser json, Faults faults, Shape entry) {
        if (!json.isExpectedStartArrayToken()) {
            return Shape.mismatch(json, faults, "an array, in square brackets");
        }
        List<@Nullable Object> entries = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            checkRoom(entries.size(), faults);
            Faults here = faults.at(entries.size());
            Object value = entry.read(json, here);
            if (value == null) {
                here.addIfFirst("The entry is empty. Fill it in or remove it.");
            }
            entries.add(value);
        }
        return entries.isEmpty() || entries.contains(null) ? null : entries;
    }

    private static @Nullable Object map(JsonParser json, Faults faults, Shape entry) {
        if (!json.isExpectedStartObjectToken()) {
            return Shape.mismatch(json, faults, "an object of names and values");
        }
        Map<String, @Nullable Object> entries = new LinkedHashMap<>();
        Set<String> seen = new HashSet<>();
        for (String name = json.nextName(); name != null; name = json.nextName()) {
            checkRoom(seen.size(), faults);
            Faults here = faults.at(name);
            if (!seen.add(name)) {
                here.add("The name is given more than once. Keep one.");
            }
            Object value = json.nextToken() == JsonToken.VALUE_NULL ? null : entry.read(json, here);
            if (value != null || here.any()) {
                entries.put(name, value);
            }
        }
        return entries.isEmpty() ? null : entries;
    }

    private static void checkRoom(int entries, Faults faults) {
        if (entries == MAX_ENTRIES) {
            faults.add("There may be at most " + MAX_ENTRIES + " entries.");
            throw faults.refusal();
        }
    }
}
