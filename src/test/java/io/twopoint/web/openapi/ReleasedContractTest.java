package io.twopoint.web.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A client that was generated from the released OpenAPI document keeps working. That document is never edited. */
@ExtendWith(RunningService.class)
class ReleasedContractTest {
    private static final JsonNode RELEASED = released();

    @Test
    void theServiceKeepsTheReleasedContract(Service service) {
        assertThat(Compatibility.breaks(RELEASED, service.get("/v3/api-docs").ok()))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /paths/~1api~1v1~1sweep                       |                                 | the operation is gone
            SOLVE/operationId                             | "run"                           | the operationId changed
            SOLVE/tags                                    | ["Solver"]                      | the tag
            SOLVE/security                                | [{"apiKey": []}]                | a way to authenticate is gone
            /security                                     | [{"apiKey": []}]                | a way to authenticate is gone
            /components/securitySchemes/apiKey/scheme     | "basic"                         | scheme changed
            /servers/0/url                                | "/v2"                           | the address changed
            SOLVE/requestBody/content/application~1json   |                                 | application/json is gone
            SOLVE/responses/422                           |                                 | 422: the status is gone
            SOLVE/responses/202                           | {}                              | success may now be 202
            SOLVE/responses/200/content/application~1json |                                 | application/json is gone
            SOLVE/responses/503/headers/Retry-After       |                                 | the header is gone
            SOLVE/responses/503/headers/Retry-After/schema | {"type": "string"}             | Retry-After: the type changed
            /paths/~1api~1v1~1examples/get/requestBody    | {"required": true}              | a body is now required
            TABLES/parameters/0/name                      | "column"                        | ?x: the parameter is gone
            TABLES/parameters/0/in                        | "header"                        | ?x: the parameter is gone
            TABLES/parameters/0/required                  | true                            | ?x: the parameter is now required
            TABLES/parameters/0/style                     | "pipeDelimited"                 | ?x: the parameter is written
            TABLES/parameters/0/schema/type               | "integer"                       | ?x: the type changed
            TABLES/parameters/-                           | {"name": "a", "required": true} | ?a: the parameter is now required
            @Problem/properties/tolerance                 |                                 | tolerance: the field is gone
            @Problem/required                             | ["n"]                           | n: the field is now required
            @Problem/properties/tolerance/type            | "integer"                       | tolerance: the type changed
            @Problem/properties/tolerance/format          | "float"                         | tolerance: format changed
            @Problem/properties/at/items/type             | "string"                        | at[]: the type changed
            @Problem/properties/parameters/additionalProperties/type | "string"             | parameters{}: the type changed
            @Problem/properties/scheme/enum               | ["central"]                     | the allowed values changed
            @Problem/properties/n/maximum                 | 100                             | maximum changed
            @Problem/properties/at/minItems               | 1                               | minItems changed
            @Problem/properties/variable/pattern          | "[a-z]"                         | pattern changed
            @Problem/properties/n/default                 | 100                             | default changed
            @Problem/additionalProperties                 | false                           | the allowed entries changed
            @Problem/properties/left/$ref                 | "#/components/schemas/Coefficient" | was renamed
            @Scalar/oneOf                                 | [{"type": "string"}]            | is not understood
            @Table/properties/interpolation               |                                 | is not understood
            @Solution/properties/u                        |                                 | u: the field is gone
            @Solution/required                            | []                              | warnings: the field may now be absent
            @Solution/properties/n/type                   | "number"                        | n: the type changed
            @Solution/properties/warnings/type            | ["array", "null"]               | warnings: the type changed
            @Solution/properties/u/items/type             | ["number", "null"]              | u[]: the type changed
            @Solution/properties/scheme                   | {"oneOf": [{"type": "string"}, {"type": "object"}]} | is not understood
            @Fault/properties/pointer                     |                                 | errors[].pointer: the field is gone
            """)
    void eachKindOfBreakIsCaught(String pointer, String value, String finding) {
        assertThat(Compatibility.breaks(RELEASED, changed(pointer, value))).anyMatch(found -> found.contains(finding));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /paths/~1api~1v1~1new              | {"post": {"operationId": "new"}}
            SOLVE/summary                      | "Other words"
            SOLVE/responses/429                | {"description": "Too many."}
            SOLVE/responses/200/headers        | {"New": {"schema": {"type": "string"}}}
            TABLES/parameters/-                | {"name": "new", "in": "query"}
            @New                               | {"type": "object"}
            @Problem/description               | "Other words"
            @Problem/properties/new            | {"type": "string"}
            @Problem/properties/n/type         | ["integer", "null"]
            @SweepRequest/required             | ["problem"]
            @Scalar/oneOf/-                    | {"type": "null"}
            @Solution/properties/new           | {"type": "string"}
            @Solution/required/-               | "u"
            @Solution/properties/n/minimum     | 1
            @Solution/properties/u/type        | ["array", "null"]
            """)
    void additionsAreAccepted(String pointer, String value) {
        assertThat(Compatibility.breaks(RELEASED, changed(pointer, value))).isEmpty();
    }

    /** The released document with one value set, appended to an array, or, if it is null, removed. */
    private static JsonNode changed(String shortPointer, String value) {
        String pointer = shortPointer
                .replace("SOLVE", "/paths/~1api~1v1~1solve/post")
                .replace("TABLES", "/paths/~1api~1v1~1tables/post")
                .replace("@", "/components/schemas/");
        JsonNode document = RELEASED.deepCopy();
        int last = pointer.lastIndexOf('/');
        JsonNode parent = document.requiredAt(pointer.substring(0, last));
        String name = pointer.substring(last + 1).replace("~1", "/");
        if (parent instanceof ArrayNode array) {
            array.add(JsonMapper.shared().readTree(value));
        } else if (value == null) {
            ((ObjectNode) parent).remove(name);
        } else {
            ((ObjectNode) parent).set(name, JsonMapper.shared().readTree(value));
        }
        assertThat(document).isNotEqualTo(RELEASED);
        return document;
    }

    private static JsonNode released() {
        try (InputStream yaml = ReleasedContractTest.class.getResourceAsStream("/openapi/released-1.0.0.yaml")) {
            return JsonMapper.shared().valueToTree(new Yaml().load(yaml));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
