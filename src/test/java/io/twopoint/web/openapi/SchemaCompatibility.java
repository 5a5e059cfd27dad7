package io.twopoint.web.openapi;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Compares a released schema with the current one. The reader of a message must accept all that its writer may write. In
 * a request the writer is the released client and the reader is today's service; in a reply it is the other way round.
 */
final class SchemaCompatibility {
    private static final Set<String> ANNOTATIONS = Set.of("description", "title", "example", "examples", "deprecated");
    private static final Set<String> STRUCTURE =
            Set.of("type", "enum", "oneOf", "properties", "required", "items", "additionalProperties");
    private static final Set<String> UPPER_BOUNDS =
            Set.of("maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties");
    private static final Set<String> LOWER_BOUNDS =
            Set.of("minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties");

    private final JsonNode released;
    private final JsonNode current;
    private final boolean request;
    private final List<String> breaks;
    private final Set<List<Object>> compared = new HashSet<>();

    SchemaCompatibility(JsonNode released, JsonNode current, boolean request, List<String> breaks) {
        this.released = released;
        this.current = current;
        this.request = request;
        this.breaks = breaks;
    }

    void compare(String place, JsonNode old, JsonNode now) {
        compare(place, old, now, false);
    }

    /** @param nullIsAbsent true for an optional field of a reply, where generated clients read null as absent */
    private void compare(String place, JsonNode oldUse, JsonNode nowUse, boolean nullIsAbsent) {
        if (oldUse.has("$ref")) {
            require(
                    oldUse.get("$ref").equals(nowUse.path("$ref")),
                    place,
                    "the schema, which names a class, was renamed");
            if (!compared.add(List.of(oldUse, nowUse, nullIsAbsent))) {
                return; // A schema may contain itself.
            }
        }
        JsonNode old = resolve(released, oldUse);
        JsonNode now = resolve(current, nowUse);
        JsonNode writer = request ? old : now;
        JsonNode reader = request ? now : old;
        if (old.has("oneOf") || now.has("oneOf")) {
            alternatives(place, old, now);
        } else {
            require(acceptsTypes(reader, writer, nullIsAbsent), place, "the type changed");
            require(
                    !reader.has("enum")
                            || (writer.has("enum")
                                    && values(reader.get("enum")).containsAll(values(writer.get("enum")))),
                    place,
                    "the allowed values changed");
            fields(place, old, now, writer, reader);
            entries(place + "[]", old.path("items"), now.path("items"));
            entries(place + "{}", old.path("additionalProperties"), now.path("additionalProperties"));
        }
        otherKeywords(place, writer, reader);
    }

    private void fields(String place, JsonNode old, JsonNode now, JsonNode writer, JsonNode reader) {
        old.path("properties").forEachEntry((name, field) -> {
            JsonNode kept = now.path("properties").path(name);
            if (require(!kept.isMissingNode(), place + "." + name, "the field is gone")) {
                compare(
                        place + "." + name,
                        field,
                        kept,
                        !request && !values(old.path("required")).contains(name));
            }
        });
        for (String name : values(reader.path("required"))) {
            require(
                    values(writer.path("required")).contains(name),
                    place + "." + name,
                    request ? "the field is now required" : "the field may now be absent");
        }
    }

    private void entries(String place, JsonNode old, JsonNode now) {
        if (old.isObject() && now.isObject()) {
            compare(place, old, now);
        } else {
            JsonNode reader = request ? now : old;
            require(
                    old.equals(now)
                            || reader.isMissingNode()
                            || reader.asString("").equals("true"),
                    place,
                    "the allowed entries changed");
        }
    }

    /** Each alternative that may be written must be accepted by one that is read. */
    private void alternatives(String place, JsonNode old, JsonNode now) {
        for (JsonNode written : alternativesOf(request ? old : now)) {
            boolean accepted = false;
            for (JsonNode read : alternativesOf(request ? now : old)) {
                List<String> found = new ArrayList<>();
                SchemaCompatibility trial = new SchemaCompatibility(released, current, request, found);
                trial.compared.addAll(compared);
                trial.compare(place, request ? written : read, request ? read : written);
                accepted |= found.isEmpty();
            }
            require(accepted, place, "the alternative " + written + " is not understood");
        }
    }

    /** A bound may move only in the reader's favour. Any other keyword, known here or not, has to stay as it was. */
    private void otherKeywords(String place, JsonNode writer, JsonNode reader) {
        Set<String> keywords = new TreeSet<>(writer.propertyNames());
        keywords.addAll(reader.propertyNames());
        keywords.removeAll(ANNOTATIONS);
        keywords.removeAll(STRUCTURE);
        for (String keyword : keywords) {
            boolean holds = writer.path(keyword).equals(reader.path(keyword));
            if (UPPER_BOUNDS.contains(keyword) || LOWER_BOUNDS.contains(keyword)) {
                double sign = UPPER_BOUNDS.contains(keyword) ? 1 : -1;
                holds = !reader.has(keyword)
                        || (writer.has(keyword)
                                && sign * writer.get(keyword).asDouble()
                                        <= sign * reader.get(keyword).asDouble());
            }
            require(holds, place, keyword + " changed");
        }
    }

    private static boolean acceptsTypes(JsonNode reader, JsonNode writer, boolean nullIsAbsent) {
        Set<String> read = values(reader.path("type"));
        Set<String> written = values(writer.path("type"));
        return read.isEmpty()
                || (!written.isEmpty()
                        && written.stream()
                                .allMatch(type -> read.contains(type)
                                        || (type.equals("integer") && read.contains("number"))
                                        || (type.equals("null") && nullIsAbsent)));
    }

    private static List<JsonNode> alternativesOf(JsonNode schema) {
        return schema.has("oneOf") ? schema.get("oneOf").valueStream().toList() : List.of(schema);
    }

    /** Follows a reference. Keywords beside it narrow the schema that it names. */
    private static JsonNode resolve(JsonNode document, JsonNode schema) {
        if (!schema.has("$ref")) {
            return schema;
        }
        ObjectNode merged = (ObjectNode)
                document.requiredAt(schema.get("$ref").asString().substring(1)).deepCopy();
        merged.setAll((ObjectNode) schema).remove("$ref");
        return merged;
    }

    private static Set<String> values(JsonNode oneOrMany) {
        return oneOrMany.isString()
                ? Set.of(oneOrMany.asString())
                : oneOrMany.valueStream().map(JsonNode::asString).collect(Collectors.toSet());
    }

    private boolean require(boolean holds, String place, String change) {
        if (!holds) {
            breaks.add(place + ": " + change);
        }
        return holds;
    }
}
