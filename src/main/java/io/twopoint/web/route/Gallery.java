package io.twopoint.web.route;

import io.twopoint.web.reply.Example;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.ResourcePatternResolver;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/** The worked examples: one file each, in the order of their names. */
@Component
public final class Gallery {
    private final List<Example> examples;

    Gallery(ResourcePatternResolver resources) throws IOException {
        Resource[] files = resources.getResources("classpath:examples/*.json");
        Arrays.sort(files, Comparator.comparing(file -> String.valueOf(file.getFilename())));
        List<Example> read = new ArrayList<>();
        for (Resource file : files) {
            read.add(JsonMapper.shared().readValue(file.getContentAsByteArray(), Example.class));
        }
        examples = List.copyOf(read);
    }

    public List<Example> examples() {
        return examples;
    }
}
