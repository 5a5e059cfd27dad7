package io.twopoint.web.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The schema allows the nulls that the service accepts. */
@ExtendWith(RunningService.class)
class AcceptedNullsTest {
    private final Service service;
    private final JsonNode document;

    AcceptedNullsTest(Service service) {
        this.service = service;
        this.document = service.get("/v3/api-docs").ok();
    }

    @Test
    void aProblemWithEveryOtherFieldNullIsSolvedAndIsValid() {
        ObjectNode request = JsonMapper.shared().createObjectNode();
        document.at("/components/schemas/Problem/properties").forEachEntry((name, field) -> {
            assertThat(allowsNull(field)).as(name).isTrue();
            request.putNull(name);
        });
        request.put("left", 0).put("right", 1);
        request.putObject("parameters").putNull("k");
        request.putObject("tables").putNull("t");

        service.post("/api/v1/solve", request.toString()).ok();
    }

    @ParameterizedTest
    @CsvSource({
        "Problem/properties/parameters/additionalProperties, true",
        "Problem/properties/tables/additionalProperties, true",
        "Table/properties/interpolation, true",
        "StencilRequest/properties/function, true",
        "ConvergenceRequest/properties/parameter, true",
        "SweepRequest/properties/parameter, false",
        "SweepRequest/properties/problem, false",
        "Table/properties/x, false",
        "Problem/properties/at/items, false",
        "Solution/properties/u, false"
    })
    void nullIsAllowedOnlyWhereItMeansAbsent(String place, boolean allowed) {
        assertThat(allowsNull(document.requiredAt("/components/schemas/" + place)))
                .isEqualTo(allowed);
    }

    @Test
    void everyRouteWithABodyListsThe408() {
        assertThat(document.get("paths").findValues("post"))
                .isNotEmpty()
                .allMatch(post -> post.get("responses").has("408"));
    }

    /** Validates null by the rules of JSON Schema, where oneOf needs exactly one match. */
    private boolean allowsNull(JsonNode schema) {
        return (!schema.has("type") || schema.get("type").toString().contains("\"null\""))
                && (!schema.has("$ref")
                        || allowsNull(document.requiredAt(
                                schema.get("$ref").asString().substring(1))))
                && (!schema.has("oneOf")
                        || schema.get("oneOf")
                                        .valueStream()
                                        .filter(this::allowsNull)
                                        .count()
                                == 1);
    }
}
