package io.twopoint.web.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.twopoint.web.Reply;
import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

@ExtendWith(RunningService.class)
class ApiDocumentTest {
    private static final Path COMMITTED = Path.of("openapi", "openapi.yaml");

    private final Service service;
    private final JsonNode document;

    ApiDocumentTest(Service service) {
        this.service = service;
        this.document = service.get("/v3/api-docs").ok();
    }

    @Test
    void theCommittedDocumentIsTheOneServed() throws IOException {
        String served = service.get("/v3/api-docs.yaml").text();
        if (Boolean.getBoolean("openapi.write")) {
            Files.writeString(COMMITTED, served);
        }
        assertThat(COMMITTED)
                .usingCharset(UTF_8)
                .as("If the change is meant, run ./mvnw test -Dtest=ApiDocumentTest -Dopenapi.write")
                .hasContent(served);
    }

    @Test
    void operationsKeepTheNamesThatClientsCall() {
        assertThat(document.get("paths").findValuesAsString("operationId"))
                .containsExactlyInAnyOrder(
                        "solve",
                        "solveCsv",
                        "solveNpy",
                        "convergence",
                        "sweep",
                        "stencil",
                        "examples",
                        "readTable",
                        "branches",
                        "eigenvalues",
                        "fit",
                        "inspect");
    }

    @Test
    void everySchemaAndFieldIsDescribed() {
        document.at("/components/schemas").forEachEntry((name, schema) -> {
            assertThat(schema.path("description").asString("")).as(name).isNotBlank();
            schema.path("properties")
                    .forEachEntry((field, property) -> assertThat(
                                    property.path("description").asString(""))
                            .as(name + "." + field)
                            .isNotBlank());
        });
    }

    @Test
    void generatedClientsHaveRoomToGrow() {
        JsonNode schemas = document.at("/components/schemas");
        for (String keyword : List.of("default", "enum", "anyOf")) {
            assertThat(schemas.findValues(keyword)).as(keyword).isEmpty();
        }
        assertThat(schemas.findValues("additionalProperties"))
                .noneMatch(value -> value.isBoolean() && !value.asBoolean());
        assertThat(schemas.get("Problem").has("required")).isFalse();
        assertThat(schemas.at("/Solution/required").valueStream().map(JsonNode::asString))
                .contains("warnings")
                .doesNotContain("u", "summary");
    }

    @TestFactory
    Stream<DynamicTest> everyExampleWorks() {
        return document.get("paths").propertyStream().flatMap(path -> {
            JsonNode json = path.getValue().at("/post/requestBody/content/application~1json");
            assertThat(json.isMissingNode() || !json.path("examples").isEmpty())
                    .as(path.getKey())
                    .isTrue();
            return json.path("examples")
                    .propertyStream()
                    .map(example -> dynamicTest(path.getKey() + " " + example.getKey(), () -> {
                        Reply reply = service.post(
                                path.getKey(), example.getValue().get("value").toString());
                        assertThat(reply.status()).as(reply::text).isEqualTo(200);
                    }));
        });
    }

    @Test
    void swaggerUiOffersTheGallery() {
        JsonNode offered = document.at("/paths/~1api~1v1~1solve/post/requestBody/content/application~1json/examples");
        JsonNode gallery = service.get("/api/v1/examples").ok();
        assertThat(gallery)
                .hasSizeGreaterThanOrEqualTo(12)
                .allSatisfy(example -> assertThat(
                                offered.get(example.get("id").asString()).get("value"))
                        .isEqualTo(example.get("problem")));
        assertThat(service.get(service.get("/swagger-ui.html").header("Location"))
                        .text())
                .contains("swagger-ui");
    }
}
