package io.twopoint.web.openapi;

import io.swagger.v3.oas.models.examples.Example;
import io.twopoint.web.route.Gallery;
import java.util.LinkedHashMap;
import java.util.Map;
import tools.jackson.databind.json.JsonMapper;

/** The bodies that Swagger UI offers for each operation. */
final class RequestExamples {
    private static final String LAYER = """
            {"equation": "-eps*u'' + u' = 1", "parameters": {"eps": 0.1}, "left": 0, "right": 0}""";

    private RequestExamples() {}

    static Map<String, Example> of(String operationId, Gallery gallery) {
        Map<String, Example> examples = new LinkedHashMap<>();
        switch (operationId) {
            case "convergence" -> {
                examples.put("orders", example("Orders of two schemes", """
                        {"problem": %s, "schemes": ["central", "upwind"], "intervals": [20, 40, 80, 160]}""".formatted(LAYER)));
                examples.put("uniform", example("Convergence uniformly in eps, or not", """
                        {"problem": %s, "schemes": ["upwind", "ilin"], "intervals": [16, 64, 256],
                         "parameter": "eps", "values": [1, 0.1, 0.01, 0.001]}""".formatted(LAYER)));
            }
            case "sweep" -> examples.put("bratu", example("Bratu's problem, up to near its fold", """
                        {"problem": {"equation": "u'' + lambda*exp(u) = 0", "left": 0, "right": 0, "at": [0.5]},
                         "parameter": "lambda", "values": [1, 2, 3, 3.5]}"""));
            case "branches" -> examples.put("bratu", example("Both solutions of Bratu's problem, and its fold", """
                        {"problem": {"equation": "u'' + lambda*exp(u) = 0", "parameters": {"lambda": 1}, "left": 0, "right": 0, "at": [0.5]},
                         "parameter": "lambda", "range": [0.01, 5], "measure": "max(u)", "solutionsAt": [2]}"""));
            case "stencil" -> examples.put("central", example("The central second difference", """
                        {"derivative": 2, "offsets": [-1, 0, 1], "function": "exp(x)", "x": 0, "steps": [0.1, 0.05]}"""));
            default -> {}
        }
        gallery.all().stream()
                .filter(worked -> ("/api/v1/" + operationId).equals(worked.route()))
                .forEach(worked -> examples.put(
                        worked.id(),
                        new Example()
                                .summary(worked.title())
                                .description(worked.description())
                                .value(worked.request())));
        if (examples.isEmpty()) {
            examples.put("layer", example("A boundary layer", LAYER));
        }
        return examples;
    }

    private static Example example(String summary, String json) {
        return new Example().summary(summary).value(JsonMapper.shared().readValue(json, Map.class));
    }
}
