package io.twopoint.web.openapi;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * Lists the changes between two OpenAPI documents that would break a client generated from the older one. This class
 * compares the operations, and {@link SchemaCompatibility} the data that they carry.
 */
final class Compatibility {
    private static final Set<String> METHODS = Set.of("get", "put", "post", "delete", "patch", "head", "options");

    private final JsonNode released;
    private final JsonNode current;
    private final List<String> breaks = new ArrayList<>();
    private final SchemaCompatibility requests;
    private final SchemaCompatibility replies;

    private Compatibility(JsonNode released, JsonNode current) {
        this.released = released;
        this.current = current;
        this.requests = new SchemaCompatibility(released, current, true, breaks);
        this.replies = new SchemaCompatibility(released, current, false, breaks);
    }

    /** Each entry gives the place and the change. */
    static List<String> breaks(JsonNode released, JsonNode current) {
        Compatibility check = new Compatibility(released, current);
        released.path("paths")
                .forEachEntry((path, item) -> item.forEachEntry((method, operation) -> {
                    if (METHODS.contains(method)) {
                        check.operation(
                                method + " " + path,
                                operation,
                                current.path("paths").path(path).path(method));
                    }
                }));
        check.securitySchemes();
        check.require(
                released.path("servers")
                        .findValues("url")
                        .equals(current.path("servers").findValues("url")),
                "servers",
                "the address changed");
        return check.breaks;
    }

    private void operation(String place, JsonNode old, JsonNode now) {
        if (!require(!now.isMissingNode(), place, "the operation is gone")) {
            return;
        }
        require(old.path("operationId").equals(now.path("operationId")), place, "the operationId changed");
        require(old.path("tags").equals(now.path("tags")), place, "the tag, which names the client's class, changed");
        require(security(current, now).containsAll(security(released, old)), place, "a way to authenticate is gone");
        parameters(place, old.path("parameters"), now.path("parameters"));
        require(
                !isRequired(now.path("requestBody")) || isRequired(old.path("requestBody")),
                place,
                "a body is now required");
        content(place + " request", old.path("requestBody"), now.path("requestBody"), requests);
        old.path("responses")
                .forEachEntry((status, reply) ->
                        reply(place + " " + status, reply, now.path("responses").path(status)));
        for (String status : now.path("responses").propertyNames()) {
            require(
                    !status.startsWith("2") || old.path("responses").has(status),
                    place,
                    "success may now be " + status);
        }
    }

    private void parameters(String place, JsonNode old, JsonNode now) {
        for (JsonNode parameter : old) {
            String here = place + " ?" + parameter.path("name").asString();
            JsonNode kept = sameParameter(parameter, now);
            if (require(!kept.isMissingNode(), here, "the parameter is gone")) {
                require(
                        parameter.path("style").equals(kept.path("style"))
                                && parameter.path("explode").equals(kept.path("explode")),
                        here,
                        "the parameter is written in another way");
                requests.compare(here, parameter.path("schema"), kept.path("schema"));
            }
        }
        for (JsonNode parameter : now) {
            require(
                    !isRequired(parameter) || isRequired(sameParameter(parameter, old)),
                    place + " ?" + parameter.path("name").asString(),
                    "the parameter is now required");
        }
    }

    private void reply(String place, JsonNode old, JsonNode now) {
        if (!require(!now.isMissingNode(), place, "the status is gone")) {
            return;
        }
        content(place, old, now, replies);
        old.path("headers").forEachEntry((name, header) -> {
            JsonNode kept = now.path("headers").path(name);
            if (require(!kept.isMissingNode(), place + " " + name, "the header is gone")) {
                replies.compare(place + " " + name, header.path("schema"), kept.path("schema"));
            }
        });
    }

    private void content(String place, JsonNode old, JsonNode now, SchemaCompatibility schemas) {
        old.path("content").forEachEntry((type, media) -> {
            JsonNode kept = now.path("content").path(type);
            if (require(!kept.isMissingNode(), place, "the media type " + type + " is gone")) {
                schemas.compare(place, media.path("schema"), kept.path("schema"));
            }
        });
    }

    private void securitySchemes() {
        released.at("/components/securitySchemes").forEachEntry((name, old) -> {
            JsonNode now = current.at("/components/securitySchemes").path(name);
            for (String field : List.of("type", "scheme", "in", "name")) {
                require(old.path(field).equals(now.path(field)), name, "the security scheme's " + field + " changed");
            }
        });
    }

    private static List<String> security(JsonNode document, JsonNode operation) {
        JsonNode ways = (operation.has("security") ? operation : document).path("security");
        return ways.isEmpty()
                ? List.of("{}")
                : ways.valueStream().map(JsonNode::toString).toList();
    }

    private static JsonNode sameParameter(JsonNode parameter, JsonNode among) {
        return among.valueStream()
                .filter(other -> other.path("name").equals(parameter.path("name"))
                        && other.path("in").equals(parameter.path("in")))
                .findFirst()
                .orElse(MissingNode.getInstance());
    }

    private static boolean isRequired(JsonNode part) {
        return part.path("required").asBoolean(false);
    }

    private boolean require(boolean holds, String place, String change) {
        if (!holds) {
            breaks.add(place + ": " + change);
        }
        return holds;
    }
}
