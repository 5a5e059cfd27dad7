package io.twopoint.web.body;

import io.twopoint.web.error.Faults;
import io.twopoint.web.request.ArrayValue;
import io.twopoint.web.request.NumberValue;
import io.twopoint.web.request.TableDto;
import io.twopoint.web.request.TextValue;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** A field that takes several shapes, told apart by their first token. The sealed interface says which. */
final class UnionShape implements Shape {
    private final Map<JsonToken, Shape> alternatives = new EnumMap<>(JsonToken.class);
    private final String expected;

    UnionShape(Class<?> union) {
        List<String> names = new ArrayList<>();
        if (union.isAssignableFrom(NumberValue.class)) {
            alternatives.put(JsonToken.VALUE_NUMBER_INT, UnionShape::number);
            alternatives.put(JsonToken.VALUE_NUMBER_FLOAT, UnionShape::number);
            names.add("a number");
        }
        if (union.isAssignableFrom(TextValue.class)) {
            alternatives.put(JsonToken.VALUE_STRING, (json, faults) -> new TextValue(json.getString()));
            names.add("a text");
        }
        if (union.isAssignableFrom(ArrayValue.class)) {
            alternatives.put(JsonToken.START_ARRAY, UnionShape::array);
            names.add("an array of numbers");
        }
        if (union.isAssignableFrom(TableDto.class)) {
            alternatives.put(JsonToken.START_OBJECT, new RecordShape(TableDto.class));
            names.add("a table {x, values}");
        }
        String last = names.remove(names.size() - 1);
        expected = String.join(", ", names) + " or " + last;
    }

    @Override
    public @Nullable Object read(JsonParser json, Faults faults) {
        Shape shape = alternatives.get(json.currentToken());
        return shape == null ? Shape.mismatch(json, faults, expected) : shape.read(json, faults);
    }

    private static @Nullable Object number(JsonParser json, Faults faults) {
        Double value = Leaves.number(json, faults);
        return value == null ? null : new NumberValue(value);
    }

    private static @Nullable Object array(JsonParser json, Faults faults) {
        double[] values = Leaves.numbers(json, faults);
        return values == null ? null : new ArrayValue(values);
    }
}
