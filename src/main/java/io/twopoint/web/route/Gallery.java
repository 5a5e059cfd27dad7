package io.twopoint.web.route;

import io.twopoint.web.reply.Example;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.ResourcePatternResolver;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/**
 * The worked examples: one file each, in the order of their names. A file for a route other than /solve names that
 * {@code route}, and has under {@code request} the fields of the body that stand beside {@code problem}.
 */
@Component
public final class Gallery {
    private final List<Example> forSolve;
    private final List<Example> all;

    Gallery(ResourcePatternResolver resources) throws IOException {
        Resource[] files = resources.getResources("classpath:examples/*.json");
        Arrays.sort(files, Comparator.comparing(file -> String.valueOf(file.getFilename())));
        List<Example> read = new ArrayList<>();
        for (Resource file : files) {
            read.add(JsonMapper.shared().readValue(file.getContentAsByteArray(), Example.class));
        }
        forSolve = read.stream().filter(example -> example.route() == null).toList();
        all = read.stream().map(Gallery::withWholeRequest).toList();
    }

    /** The examples for /solve, with neither route nor request. */
    public List<Example> examples() {
        return forSolve;
    }

    /** The examples for every route, each with its route and request. */
    public List<Example> all() {
        return all;
    }

    private static Example withWholeRequest(Example file) {
        Map<String, Object> request = file.problem();
        if (file.request() != null) {
            request = new LinkedHashMap<>(Map.of("problem", file.problem()));
            request.putAll(file.request());
        }
        String route = Objects.requireNonNullElse(file.route(), "/api/v1/solve");
        return new Example(file.id(), file.title(), file.description(), file.problem(), route, request);
    }
}
