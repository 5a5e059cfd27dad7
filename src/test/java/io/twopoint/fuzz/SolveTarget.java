package io.twopoint.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.Defaults;
import io.twopoint.core.Budget;
import io.twopoint.core.Column;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.TimeLimitExceeded;
import io.twopoint.solver.Solution;
import io.twopoint.solver.Solver;
import io.twopoint.solver.Task;
import io.twopoint.web.body.BodyReader;
import io.twopoint.web.convert.ProblemConverter;
import io.twopoint.web.error.ApiException;
import io.twopoint.web.reply.SolutionReply;
import io.twopoint.web.request.ProblemDto;
import io.twopoint.web.settings.Limits;
import java.io.ByteArrayInputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/**
 * Any problem gets a refusal, or a reply of finite numbers. The input is a field and its value on each line, since most
 * changes to JSON only break its syntax and so never reach the converter or the solver.
 */
public final class SolveTarget {
    private static final Limits LIMITS =
            new Limits(200, Defaults.LIMITS.body(), 10_000, 200, 6, 12, 20, 20, 10, Defaults.LIMITS.time());
    private static final BodyReader READER = new BodyReader(LIMITS);
    private static final ProblemConverter CONVERTER = new ProblemConverter(LIMITS);

    private static final JsonMapper JSON = JsonMapper.builder()
            .addModule(new SimpleModule().addSerializer(Column.class, new ValueSerializer<Column>() {
                @Override
                public void serialize(Column column, JsonGenerator json, SerializationContext context) {
                    json.writeArray(column.toArray(), 0, column.size());
                }
            }))
            .build();

    /** Stands in for the time limit, so that a run is short and can be repeated. */
    private static final int MAX_CHECKS = 1000;

    private SolveTarget() {}

    public static void fuzzerTestOneInput(byte[] input) {
        var body = new ByteArrayInputStream(toJson(new String(input, UTF_8)).getBytes(UTF_8));
        Solution solution;
        try {
            Task task = CONVERTER
                    .convert(READER.read(body, null, ProblemDto.class), false)
                    .task();
            solution = Solver.solve(task, new FewChecks());
        } catch (ApiException | InvalidProblem | SolveFailure refusal) {
            assertThat(refusal.getMessage()).isNotBlank();
            return;
        } catch (TimeLimitExceeded late) {
            return;
        }
        assertThat(JSON.writeValueAsString(SolutionReply.of(solution, List.of())))
                .doesNotContain("\"NaN\"", "Infinity\"");
    }

    private static String toJson(String lines) {
        Map<String, String> fields = new LinkedHashMap<>();
        if (!lines.contains("conditions ")) {
            fields.put("left", "0");
            fields.put("right", "1");
        }
        lines.lines()
                .map(line -> line.split(" ", 2))
                .filter(words -> words.length == 2)
                .forEach(words -> {
                    boolean isJson = words[1].matches("[\\[{].*|-?\\d+(e-?\\d+)?|false");
                    fields.put(words[0], isJson ? words[1] : '"' + words[1] + '"');
                });
        return fields.entrySet().stream()
                .map(field -> '"' + field.getKey() + "\":" + field.getValue())
                .collect(Collectors.joining(",", "{", "}"));
    }

    private static final class FewChecks implements Budget {
        private int checks;

        @Override
        public void check() {
            if (++checks > MAX_CHECKS) {
                throw new TimeLimitExceeded("Out of checks.");
            }
        }
    }
}
