package io.twopoint.web.body;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;
import io.twopoint.web.error.Echo;
import io.twopoint.web.error.Faults;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** A JSON object whose fields are the components of a record. */
final class RecordShape implements Shape {
    /**
     * @param required whether its absence is a fault, as the OpenAPI document says
     * @param nullable whether the record can be made without it, so that its other fields can still be checked
     */
    private record Field(int index, Shape shape, boolean required, boolean nullable) {}

    /** Likely guesses at a field's name that no spelling check would mend. */
    private static final Map<String, String> SYNONYMS = Map.of(
            "a",
            "diffusion",
            "b",
            "advection",
            "c",
            "reaction",
            "f",
            "source",
            "convection",
            "advection",
            "interval",
            "domain",
            "method",
            "scheme",
            "params",
            "parameters",
            "tol",
            "tolerance",
            "y",
            "values");

    private final Map<String, Field> fields = new LinkedHashMap<>();
    private final Constructor<?> constructor;

    RecordShape(Class<?> type) {
        for (RecordComponent component : type.getRecordComponents()) {
            Schema schema = component.getAccessor().getAnnotation(Schema.class);
            AnnotatedType annotated = component.getAnnotatedType();
            fields.put(
                    component.getName(),
                    new Field(
                            fields.size(),
                            Shapes.of(component.getGenericType()),
                            schema != null && schema.requiredMode() == REQUIRED,
                            annotated.isAnnotationPresent(Nullable.class)));
        }
        constructor = type.getConstructors()[0];
    }

    @Override
    public @Nullable Object read(JsonParser json, Faults faults) {
        if (!json.isExpectedStartObjectToken()) {
            return Shape.mismatch(json, faults, "an object with the fields " + String.join(", ", fields.keySet()));
        }
        return json.nextToken() == JsonToken.END_OBJECT ? null : readFields(json, faults);
    }

    /** Reads from the token after the opening brace. */
    @Nullable
    Object readFields(JsonParser json, Faults faults) {
        @Nullable Object[] values = new Object[fields.size()];
        boolean[] seen = new boolean[fields.size()];
        for (; json.hasToken(JsonToken.PROPERTY_NAME); json.nextToken()) {
            String name = json.currentName();
            Field field = fields.get(name);
            boolean absent = json.nextToken() == JsonToken.VALUE_NULL;
            if (field == null) {
                faults.at(name).add(unknown(name));
                json.skipChildren();
            } else if (seen[field.index()]) {
                faults.at(name).add("The field is given more than once. Keep one.");
                json.skipChildren();
            } else {
                seen[field.index()] = true;
                values[field.index()] = absent ? null : field.shape().read(json, faults.at(name));
            }
        }
        return build(values, faults);
    }

    private String unknown(String name) {
        String synonym = SYNONYMS.getOrDefault(name, name);
        return "There is no field " + Echo.quote(name) + ". "
                + Echo.suggest(fields.containsKey(synonym) ? synonym : name, fields.keySet());
    }

    private @Nullable Object build(@Nullable Object[] values, Faults faults) {
        boolean complete = true;
        for (Map.Entry<String, Field> entry : fields.entrySet()) {
            Field field = entry.getValue();
            if (values[field.index()] == null) {
                complete &= field.nullable();
                if (field.required()) {
                    faults.at(entry.getKey()).addIfFirst("The field is needed, and may not be empty.");
                }
            }
        }
        try {
            return complete ? constructor.newInstance(values) : null;
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
