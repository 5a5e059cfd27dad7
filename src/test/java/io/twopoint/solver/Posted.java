package io.twopoint.solver;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.twopoint.core.Budget;
import io.twopoint.web.body.BodyReader;
import io.twopoint.web.convert.ProblemConverter;
import io.twopoint.web.request.ProblemDto;
import io.twopoint.web.settings.Limits;
import java.io.ByteArrayInputStream;
import java.util.Map;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import tools.jackson.databind.json.JsonMapper;

/** Reads a request as the service does and solves it, with no server. */
public final class Posted {
    /** Manufactured sources are longer than anything typed. */
    private static final Limits LIMITS = new Binder(
                    new MapConfigurationPropertySource(Map.of("limits.expression-length", 100_000)))
            .bindOrCreate("limits", Limits.class);

    private static final BodyReader READER = new BodyReader(LIMITS);
    private static final ProblemConverter CONVERTER = new ProblemConverter(LIMITS);

    private Posted() {}

    public static Task task(String json) {
        return CONVERTER
                .convert(READER.read(new ByteArrayInputStream(json.getBytes(UTF_8)), null, ProblemDto.class), false)
                .task();
    }

    public static Solution solve(String json) {
        return Solver.solve(task(json), Budget.UNLIMITED);
    }

    public static String json(Map<String, Object> request) {
        return JsonMapper.shared().writeValueAsString(request);
    }
}
