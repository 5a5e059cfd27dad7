package io.twopoint.web.playground;

import static io.twopoint.web.Programs.onPath;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import io.twopoint.web.deployment.Nginx;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Runs the tests in src/test/browser against the real application. */
@ExtendWith(RunningService.class)
class PlaygroundBrowserTest {
    private static final Path TESTS = Path.of("src", "test", "browser");
    private static final String KEY = "a-key-for-the-browser-tests";

    @Test
    void passesInChromium(Service service, @TempDir Path scratch) throws IOException, InterruptedException {
        Optional<String> node = onPath("node");
        Optional<String> chromium = Optional.ofNullable(System.getenv("CHROMIUM"))
                .or(() -> onPath("chromium", "chromium-browser", "google-chrome"));
        assumeTrue(node.isPresent(), "Node.js is not on the PATH");
        assumeTrue(chromium.isPresent(), "Chromium is not on the PATH; CHROMIUM may name it");
        assumeTrue(Files.isDirectory(TESTS.resolve("node_modules")), "run npm --prefix src/test/browser ci first");

        try (Service locked = Service.start("bvp.api-keys=" + KEY);
                Service moved = Service.start("server.servlet.context-path=/bvp");
                Nginx proxy = new Nginx(scratch, service.port(), "/tools/bvp")) {
            Path log = scratch.resolve("browser.log");
            ProcessBuilder command = new ProcessBuilder(
                            node.orElseThrow(), "--test", "--test-concurrency=1", "--test-reporter=spec")
                    .directory(TESTS.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile());
            command.environment()
                    .putAll(Map.of(
                            "CHROMIUM",
                            chromium.orElseThrow(),
                            "PLAYGROUND_URL",
                            service.uri("/").toString(),
                            "LOCKED_URL",
                            locked.uri("/").toString(),
                            "LOCKED_KEY",
                            KEY,
                            "CONTEXT_PATH_URL",
                            moved.uri("/bvp/").toString(),
                            "PROXY_PREFIX_URL",
                            "http://127.0.0.1:" + proxy.port() + "/tools/bvp/"));
            Process tests = command.start();
            boolean ended = tests.waitFor(10, TimeUnit.MINUTES);
            tests.descendants().forEach(ProcessHandle::destroyForcibly);
            tests.destroyForcibly();

            String report = Files.readString(log);
            assertThat(ended && tests.exitValue() == 0).as(() -> report).isTrue();
            assertThat(report).containsPattern("pass [1-9]").contains("skipped 0");
        }
    }
}
