package io.twopoint.web.body;

import static io.twopoint.web.Requests.assertFault;
import static io.twopoint.web.Requests.faults;
import static io.twopoint.web.Requests.json;
import static io.twopoint.web.Requests.problem;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.web.Reply;
import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(RunningService.class)
class JsonBodyTest {
    private static final String SOLVE = "/api/v1/solve";
    private static final String ACCENTED = problem("`source`: `é`, `parameters`: {`é`: 2}, `n`: 4");

    private final Service service;

    JsonBodyTest(Service service) {
        this.service = service;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            `n`: 10.5                                  | /n                    | whole number, but found 10.5
            `n`: `10`                                  | /n                    | without quotes
            `n`: [10]                                  | /n                    | found an array
            `n`: 1e30                                  | /n                    | bvp.limits.intervals
            `n`: 4, `n`: 4                             | /n                    | more than once
            `source`: 1e999                            | /source               | finite
            `source`: NaN                              | /source               | finite
            `source`: true                             | /source               | a number, a text, an array of numbers or a table
            `source`: [1, null, 3]                     | /source/1             | found null
            `source`: [1, [2], 3]                      | /source/1             | found an array
            `source`: [1, [], 3]                       | /source/1             | a number
            `source`: {`x`: [0, 1]}                    | /source/values        | needed
            `source`: {`x`: [0, 1], `values`: [1, `2`]}| /source/values/1      | without quotes
            `sorce`: {`deep`: [1, {}]}                 | /sorce                | Did you mean "source"?
            `f`: 1                                     | /f                    | Did you mean "source"?
            `Scheme`: `ilin`                           | /Scheme               | Did you mean "scheme"?
            `a/b`: 1                                   | /a~1b                 | Use one of: domain, diffusion
            `parameters`: {`k`: 1, `k`: 2}             | /parameters/k         | more than once
            `parameters`: {`k`: `2`}, `source`: `k`    | /parameters/k         | a number
            `parameters`: [1]                          | /parameters           | an object
            `tables`: {`k`: 2}, `source`: `k(x)`       | /tables/k             | x, values, interpolation
            `include`: `derivative`                    | /include              | square brackets
            `include`: [null]                          | /include/0            | found null
            `domain`: [0, {`a`: 1}]                    | /domain/1             | a number or a text
            `diagnostics`: 0                           | /diagnostics          | true or false
            `at`: 0.5                                  | /at                   | an array of numbers
            """)
    void aValueOfTheWrongShapeIsNamedOnce(String fields, String pointer, String words) {
        assertFault(service.post(SOLVE, problem(fields)), pointer, words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            ~~                              | empty
            ~  ~                            | empty
            [1]                             | one JSON object
            null                            | one JSON object
            `{}`                            | encoded twice
            {`left`: 0, `right`: 1          | ends too soon
            {`left`: 0, `right`: `1         | ends too soon
            {`left`: 0, `right`: 1,}        | line 1, column 24
            {'left': 0, 'right': 1}         | double quotes
            {left: 0}                       | double quotes
            {`left`: .5}                    | not valid JSON
            {`left`: 01}                    | not valid JSON
            {`left`: True}                  | not valid JSON
            {`left`: 0 /* a */}             | comments
            {`left`: 0, `right`: 1} x       | more after
            {`left`: 0, `right`: 1}{}       | more after
            left=0&right=1                  | not valid JSON
            """)
    void brokenJsonIsExplainedWithoutTheParsersInternals(String body, String words) {
        Reply reply = service.post(SOLVE, json(body));
        assertFault(reply, "", words);
        assertThat(reply.text()).doesNotContain("Feature", "Source:", "jackson", "NaN", "(code");
    }

    @Test
    void hugeInputGetsAShortRefusal() {
        String longText = "x".repeat(200_000);
        Map<String, String> bodies = Map.of(
                "`at`: " + "[".repeat(100_000), "nested",
                "`source`: " + "1".repeat(5000), "number of over",
                "`" + longText + "`: 1", "name",
                "`source`: `" + longText + "`", "source: The text is longer than 10000",
                "`source`: `" + "x+".repeat(6000) + "x`", "bvp.limits.expression-length",
                "`scheme`: `" + "c".repeat(9000) + "`", "…",
                "`at`: [" + "true,".repeat(100_000) + "1]", "more faults than these",
                "`include`: [" + "`exact`,".repeat(2000) + "`exact`]", "at most 250");
        bodies.forEach((fields, words) -> {
            Reply reply = service.post(SOLVE, problem(fields));
            assertThat(faults(reply)).anyMatch(fault -> fault.contains(words));
            assertThat(reply.bytes().length).isLessThan(6000);
        });
    }

    @Test
    void aConditionInAnotherNotationIsShownOurs() {
        assertFault(service.post(SOLVE, json("{`left`: {`neumann`: 0}, `right`: 1}")), "/left", "such as \"u' = 0\"");
    }

    @Test
    void nullsAndEmptyCollectionsAreAbsent() {
        String asAClientSendsIt = problem("""
                `domain`: [], `diffusion`: null, `source`: [], `equation`: null, `parameters`: {}, `tables`: {},
                `mesh`: null, `tolerance`: null, `guess`: {}, `continuation`: {}, `at`: [], `include`: [], `n`: 4""");
        assertThat(service.post(SOLVE, asAClientSendsIt).ok())
                .isEqualTo(service.post(SOLVE, problem("`n`: 4")).ok());
    }

    @ParameterizedTest
    @ValueSource(strings = {"100", "100.0", "1e2"})
    void aWholeNumberMayBeWrittenAnyWay(String n) {
        assertThat(service.post(SOLVE, problem("`n`: " + n)).ok().get("n").asInt())
                .isEqualTo(100);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-16BE,false", "UTF-32LE,true"})
    void anyUnicodeEncodingIsRead(String charset, boolean mark) {
        byte[] body = ((mark ? "\uFEFF" : "") + ACCENTED).getBytes(Charset.forName(charset));
        assertThat(send(body, "application/json").ok())
                .isEqualTo(service.post(SOLVE, ACCENTED).ok());
    }

    @ParameterizedTest
    @ValueSource(strings = {"00007b00", "007b0000", "feff0000", "0000fffe", "0000007b7fffffff", "7b000000ff"})
    void bytesInNoKnownEncodingAreCalledThat(String hex) {
        assertFault(send(HexFormat.of().parseHex(hex), "application/json"), "", "Save it as UTF-8");
    }

    @Test
    void anOlderCharsetHasToBeNamed() {
        byte[] body = ACCENTED.getBytes(StandardCharsets.ISO_8859_1);
        assertThat(send(body, "application/json; charset=ISO-8859-1").ok())
                .isEqualTo(service.post(SOLVE, ACCENTED).ok());
        assertFault(send(body, "application/json"), "", "UTF-8");
        assertFault(send(body, "application/json; charset=US-ASCII"), "", "UTF-8");
    }

    @ParameterizedTest
    @ValueSource(strings = {"application/x-www-form-urlencoded", "text/plain", "multipart/form-data", "json", "*/*"})
    void anotherContentTypeIsShownTheHeaderToAdd(String type) {
        assertThat(send(ACCENTED.getBytes(UTF_8), type)
                        .refused(415, "UNSUPPORTED_MEDIA_TYPE")
                        .get("detail")
                        .asString())
                .contains("-H 'Content-Type: application/json'");
    }

    @Test
    void aMissingContentTypeIsRefusedToo() {
        service.send("POST", SOLVE, ACCENTED.getBytes(UTF_8)).refused(415, "UNSUPPORTED_MEDIA_TYPE");
    }

    @ParameterizedTest
    @ValueSource(strings = {"text/html", "application/xml", "application/problem+json", "nonsense"})
    void theAcceptHeaderChangesNothing(String accept) {
        Reply reply = service.send(
                "POST", SOLVE, ACCENTED.getBytes(UTF_8), "Content-Type", "application/json", "Accept", accept);
        assertThat(reply.ok().get("u")).hasSize(5);
        assertThat(reply.header("Content-Type")).isEqualTo("application/json");
        assertThat(service.get("/api/v1/examples", "Accept", accept).ok()).isNotEmpty();
        service.send("POST", "/api/v1/tables", "0,1\n1,2\n".getBytes(UTF_8), "Accept", accept)
                .ok();
    }

    @Test
    void aWrongMethodIsToldTheRightOne() {
        Reply reply = service.get(SOLVE);
        assertThat(reply.refused(405, "METHOD_NOT_ALLOWED").get("detail").asString())
                .contains("Use POST");
        assertThat(reply.header("Allow")).isEqualTo("POST");
    }

    private Reply send(byte[] body, String type) {
        return service.send("POST", SOLVE, body, "Content-Type", type);
    }
}
