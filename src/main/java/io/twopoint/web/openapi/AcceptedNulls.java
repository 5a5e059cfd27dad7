package io.twopoint.web.openapi;

import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.Schema;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes the request schemas allow null wherever the service reads it as absent: in an optional field, and as the value in
 * a map. Many serialisers write such nulls, and a gateway that validates requests would otherwise refuse them.
 *
 * <p>Where the field refers to a named schema, that schema itself gains the null. Wrapping the reference in a union
 * instead would give some generated clients a new class for each such field.
 */
final class AcceptedNulls {
    private static final String NULL = "null";

    private final OpenAPI document;
    private final Set<Schema<?>> visited = Collections.newSetFromMap(new IdentityHashMap<>());

    private AcceptedNulls(OpenAPI document) {
        this.document = document;
    }

    static void declare(OpenAPI document) {
        AcceptedNulls nulls = new AcceptedNulls(document);
        List<Operation> operations = document.getPaths().values().stream()
                .flatMap(path -> path.readOperations().stream())
                .toList();
        for (Operation operation : operations) {
            if (operation.getRequestBody() != null) {
                schemasOf(operation.getRequestBody().getContent()).forEach(nulls::visit);
            }
        }
        nulls.visited.forEach(nulls::keepOneNull);
        for (Operation operation : operations) {
            operation
                    .getResponses()
                    .values()
                    .forEach(reply -> schemasOf(reply.getContent()).forEach(nulls::forbidNull));
        }
    }

    private void visit(@Nullable Schema<?> use) {
        if (use == null) {
            return;
        }
        Schema<?> schema = resolve(use);
        if (!visited.add(schema)) {
            return;
        }
        if (schema.getProperties() != null) {
            List<String> required = Objects.requireNonNullElse(schema.getRequired(), List.of());
            schema.getProperties().forEach((name, field) -> {
                if (!required.contains(name)) {
                    allowNull(resolve(field));
                }
                visit(field);
            });
        }
        if (schema.getAdditionalProperties() instanceof Schema<?> value) {
            allowNull(resolve(value));
            visit(value);
        }
        visit(schema.getItems());
        if (schema.getOneOf() != null) {
            schema.getOneOf().forEach(this::visit);
        }
    }

    private void allowNull(Schema<?> schema) {
        if (schema.getOneOf() != null) {
            if (!acceptsNull(schema)) {
                schema.addOneOfItem(new Schema<>().types(Set.of(NULL)));
            }
        } else if (schema.getTypes() != null) {
            Set<String> types = new LinkedHashSet<>(schema.getTypes());
            types.add(NULL);
            schema.setTypes(types);
        }
    }

    /** A value has to match exactly one alternative of a union, so the union's own null goes if another allows null. */
    private void keepOneNull(Schema<?> schema) {
        if (schema.getOneOf() != null
                && schema.getOneOf().stream().filter(this::acceptsNull).count() > 1) {
            schema.getOneOf().removeIf(alternative -> Set.of(NULL).equals(alternative.getTypes()));
        }
    }

    /** A reply is never null, even if its schema also serves in requests, as that of a table does. */
    private void forbidNull(Schema<?> reply) {
        if (reply.get$ref() != null && acceptsNull(reply)) {
            reply.setTypes(Set.of("object"));
        }
    }

    private boolean acceptsNull(Schema<?> use) {
        Schema<?> schema = resolve(use);
        return schema.getOneOf() != null
                ? schema.getOneOf().stream().anyMatch(this::acceptsNull)
                : schema.getTypes() != null && schema.getTypes().contains(NULL);
    }

    private Schema<?> resolve(Schema<?> schema) {
        String reference = schema.get$ref();
        return reference == null
                ? schema
                : Objects.requireNonNull(
                        document.getComponents().getSchemas().get(reference.substring(reference.lastIndexOf('/') + 1)));
    }

    private static List<Schema<?>> schemasOf(@Nullable Content content) {
        return content == null
                ? List.of()
                : content.values().stream()
                        .<Schema<?>>map(media -> media.getSchema())
                        .filter(Objects::nonNull)
                        .toList();
    }
}
