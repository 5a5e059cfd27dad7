package io.twopoint.web.docs;

import static io.twopoint.web.Programs.onPath;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.twopoint.web.Reply;
import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Sends every request that README.md and docs/ show: curl commands, through a real shell, and JSON blocks that are a
 * body for one of the routes. A json or csv block that follows in the same section is the reply to check.
 */
@ExtendWith(RunningService.class)
class DocumentedRequestsTest {
    private static final Pattern SERVICE = Pattern.compile("(localhost|127\\.0\\.0\\.1):8080");

    /** Makes curl quiet but for the status, which it puts on stderr. */
    private static final String CURL =
            "curl() { command curl -q -sS --noproxy '*' --max-time 60 \"$@\" -w '%{stderr}%{http_code}'; }\n";

    private record Answer(String status, String body) {}

    @TempDir
    Path folder;

    @TestFactory
    List<DynamicTest> everyRequestShownWorks(Service service) throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (Path page : pages()) {
            List<CodeBlock> blocks = CodeBlock.allIn(page);
            for (int k = 0; k < blocks.size(); k++) {
                CodeBlock block = blocks.get(k);
                CodeBlock reply =
                        k + 1 < blocks.size() && isReplyTo(block, blocks.get(k + 1)) ? blocks.get(k + 1) : null;
                String route = routeOf(block);
                if (route != null) {
                    tests.add(dynamicTest(block.place(), () -> check(post(service, route, block), reply, block)));
                }
                List<String> commands = curlCommands(block);
                for (int c = 0; c < commands.size(); c++) {
                    String command = commands.get(c);
                    CodeBlock shown = c + 1 == commands.size() ? reply : null;
                    tests.add(dynamicTest(block.place(), () -> check(run(command, service), shown, block)));
                }
            }
        }
        assertThat(tests).hasSizeGreaterThan(10);
        return tests;
    }

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            return Stream.concat(Stream.of(Path.of("README.md")), docs.sorted())
                    .filter(page -> page.toString().endsWith(".md"))
                    .toList();
        }
    }

    private static List<String> curlCommands(CodeBlock block) {
        if (!block.language().equals("sh") || !block.text().contains("curl ")) {
            return List.of();
        }
        return block.commands().stream()
                .filter(command ->
                        command.contains("curl ") && SERVICE.matcher(command).find())
                .toList();
    }

    private static String routeOf(CodeBlock block) {
        if (!block.language().equals("json")) {
            return null;
        }
        JsonNode body = JsonMapper.shared().readTree(block.text());
        if (body.has("schemes")) {
            return "convergence";
        } else if (body.has("problem") && body.has("values")) {
            return "sweep";
        } else if (body.has("problem")) {
            return body.has("eigenvalue") ? "eigenvalues" : body.has("fit") ? "fit" : "branches";
        }
        return body.has("offsets")
                ? "stencil"
                : body.has("left") || body.has("conditions") || body.has("right") ? "solve" : null;
    }

    private static boolean isReplyTo(CodeBlock request, CodeBlock next) {
        return next.section() == request.section()
                && List.of("json", "csv").contains(next.language())
                && routeOf(next) == null;
    }

    private static Answer post(Service service, String route, CodeBlock body) {
        Reply reply = service.post("/api/v1/" + route, body.text());
        return new Answer(String.valueOf(reply.status()), reply.text());
    }

    private Answer run(String command, Service service) throws IOException, InterruptedException {
        assumeTrue(onPath("bash").isPresent() && onPath("curl").isPresent(), "needs bash and curl");
        Path script = folder.resolve("command.sh");
        Files.writeString(script, CURL + SERVICE.matcher(command).replaceAll("127.0.0.1:" + service.port()) + "\n");
        Process shell = new ProcessBuilder("bash", script.toString())
                .directory(folder.toFile())
                .start();
        shell.getOutputStream().close();
        String body = new String(shell.getInputStream().readAllBytes(), UTF_8);
        String status = new String(shell.getErrorStream().readAllBytes(), UTF_8);
        shell.waitFor();
        return new Answer(status, body);
    }

    private static void check(Answer answer, CodeBlock shown, CodeBlock request) {
        JsonNode status = shown == null || shown.language().equals("csv")
                ? null
                : JsonMapper.shared().readTree(shown.text()).get("status");
        assertThat(answer.status())
                .as("%s: %s", request.place(), answer.body())
                .isEqualTo(status != null && status.isNumber() ? status.toString() : "200");
        if (shown != null) {
            ShownReply.check(shown, answer.body());
        }
    }
}
