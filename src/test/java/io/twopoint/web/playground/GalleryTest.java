package io.twopoint.web.playground;

import static io.twopoint.web.Requests.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

@ExtendWith(RunningService.class)
class GalleryTest {
    /** The default tolerance, relative to the largest value. */
    private static final double TOLERANCE = 1e-8;

    @Test
    void everyExampleHasAKnownAnswer(Service service) {
        assertThat(examples(service).map(example -> example.path("id").asString()))
                .containsExactlyInAnyOrderElementsOf(
                        Stream.concat(KnownAnswers.BY_ID.keySet().stream(), KnownFigures.BY_ID.keySet().stream())
                                .toList());
    }

    @Test
    void listsOtherRoutesOnlyWhenAsked(Service service) {
        JsonNode plain = service.get("/api/v1/examples").ok();
        assertThat(plain)
                .allSatisfy(example ->
                        assertThat(example.propertyNames()).containsExactly("id", "title", "description", "problem"));
        assertThat(plain.valueStream().map(example -> example.get("problem")))
                .containsExactlyElementsOf(examples(service)
                        .filter(example -> example.get("route").asString().equals("/api/v1/solve"))
                        .map(example -> example.get("request"))
                        .toList());
        assertThat(service.get("/api/v1/examples?all=yes").status()).isEqualTo(400);
    }

    @TestFactory
    Stream<DynamicTest> everyExampleGivesItsKnownAnswer(Service service) {
        return examples(service)
                .map(example -> dynamicTest(example.path("id").asString(), () -> check(example, service)));
    }

    private static void check(JsonNode example, Service service) {
        JsonNode reply = service.post(
                        example.get("route").asString(), example.get("request").toString())
                .ok();
        String id = example.path("id").asString();
        if (KnownFigures.BY_ID.containsKey(id)) {
            for (KnownFigures.Figure figure : KnownFigures.BY_ID.get(id).get()) {
                assertThat(reply.requiredAt(figure.pointer()).asDouble())
                        .as(id + figure.pointer())
                        .isCloseTo(figure.value(), within(figure.relative() * Math.abs(figure.value())));
            }
        } else {
            double[] expected = KnownAnswers.BY_ID.get(id).apply(numbers(reply.path("x")));
            double scale = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
            assertThat(numbers(reply.path("u"))).as(id).containsExactly(expected, within(TOLERANCE * scale));
        }

        // Only the coarse meshes, which are there to show a fault, may be warned of.
        List<String> warnings = reply.path("warnings").findValuesAsString("code");
        assertThat(warnings)
                .as(id)
                .isSubsetOf(
                        id.matches("layer-(central|upwind|ilin)")
                                ? List.of("PECLET_EXCEEDED", "OSCILLATING", "LAYER_UNRESOLVED")
                                : List.of());
    }

    private static Stream<JsonNode> examples(Service service) {
        return service.get("/api/v1/examples?all=true").ok().valueStream();
    }
}
