package io.twopoint.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Runs the cases in src/test/resources/cases, whose README says where their values come from. */
@ExtendWith(RunningService.class)
class ReferenceCasesTest {
    @TestFactory
    Stream<DynamicTest> theServiceMatchesIndependentAnswers(Service service) {
        return Stream.of(
                        "schemes",
                        "adaptive",
                        "nonlinear",
                        "studies",
                        "trust",
                        "systems",
                        "flux",
                        "textbook",
                        "eigenvalues",
                        "branches",
                        "fitting")
                .flatMap(file -> read(file).valueStream())
                .map(given -> dynamicTest(given.get("id").asString(), () -> run(given, service)));
    }

    private static JsonNode read(String file) {
        return JsonMapper.shared().readTree(ReferenceCasesTest.class.getResourceAsStream("/cases/" + file + ".json"));
    }

    private static void run(JsonNode given, Service service) {
        Reply reply =
                service.post(given.get("route").asString(), given.get("request").toString());
        JsonNode body = ((ObjectNode) reply.json()).put("status", reply.status());
        if (!given.has("or") || !misses(body, given.get("or")).isEmpty()) {
            assertThat(misses(body, given.get("expect")))
                    .as("%s %s", given.get("id"), body.path("detail"))
                    .isEmpty();
        }
    }

    private static List<String> misses(JsonNode body, JsonNode expected) {
        List<String> misses = new ArrayList<>();
        expected.forEachEntry((path, want) -> {
            JsonNode got = at(body, path);
            if (!holdsIn(body, got, want)) {
                misses.add(path + " is " + got + ", not " + want);
            }
        });
        return misses;
    }

    private static JsonNode at(JsonNode body, String path) {
        String[] around = path.split("\\.\\*\\.", 2);
        JsonNode node = body.at("/" + around[0].replace('.', '/'));
        return around.length == 1 || !node.isArray()
                ? node
                : JsonMapper.shared()
                        .createArrayNode()
                        .addAll(node.valueStream()
                                .map(each -> at(each, around[1]))
                                .toList());
    }

    private static boolean holdsIn(JsonNode body, JsonNode got, JsonNode want) {
        if (want.has("absent") || got.isMissingNode()) {
            return want.has("absent") && got.isMissingNode();
        } else if (!want.has("truth")) {
            return holds(got, want);
        }
        JsonNode stated = at(body, want.get("statedBy").asString());
        double size = Math.abs(want.get("truth").asDouble());
        double error = Math.abs(got.asDouble() - want.get("truth").asDouble());
        return stated.isNumber()
                && error / 2 - 1e-12 * size <= stated.asDouble()
                && stated.asDouble() <= Math.max(10 * error, 1e-6 * size);
    }

    private static boolean holds(JsonNode got, JsonNode want) {
        if (!want.isObject()) {
            return (want.isNumber() || want.isArray()) ? near(got, want, 0) : got.equals(want);
        } else if (want.has("near")) {
            return near(got, want.get("near"), want.get("within").asDouble());
        } else if (want.has("between")) {
            JsonNode range = want.get("between");
            return got.isNumber()
                    && range.get(0).asDouble() <= got.asDouble()
                    && got.asDouble() <= range.get(1).asDouble();
        } else if (want.has("oneOf")) {
            return want.get("oneOf").valueStream().anyMatch(choice -> holds(got, choice));
        } else if (want.has("contains")) {
            return got.toString().contains(want.get("contains").asString());
        } else if (want.has("omits")) {
            return !got.toString().contains(want.get("omits").asString());
        }
        List<JsonNode> codes = got.findValues("code");
        return want.has("has") ? codes.contains(want.get("has")) : !codes.contains(want.required("lacks"));
    }

    private static boolean near(JsonNode got, JsonNode want, double within) {
        if (want.isArray()) {
            return got.isArray()
                    && got.size() == want.size()
                    && IntStream.range(0, want.size()).allMatch(i -> near(got.get(i), want.get(i), within));
        }
        return got.isNumber() && Math.abs(got.asDouble() - want.asDouble()) <= within;
    }
}
