package io.twopoint.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.github.dockerjava.api.model.Capability;
import io.twopoint.web.Reply;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.images.builder.ImageFromDockerfile;

/** Builds the Dockerfile and solves through the image, run the way the deployment files run it. */
class ImageIT {
    private static final long MEMORY_LIMIT = 512L << 20;
    private static final int PORT = 8080;

    /** Set by .ci/with-podman, whose engine can pull no images and has only the host's network. */
    private static final String STAND_IN = System.getenv("TWOPOINT_STAND_IN_IMAGE");

    @Test
    void theImageSolvesWithinItsMemoryLimitWithoutPrivileges() throws Exception {
        assumeTrue(DockerClientFactory.instance().isDockerAvailable(), "There is no container engine");
        int hostPort = freePort();
        try (GenericContainer<?> container = container(hostPort)) {
            container.start();
            URI solve = URI.create("http://"
                    + (STAND_IN == null
                            ? container.getHost() + ":" + container.getMappedPort(PORT)
                            : "127.0.0.1:" + hostPort)
                    + "/api/v1/solve");

            // u'' = u through (0, 0) and (1, 1) is sinh x / sinh 1.
            String problem = "{\"reaction\": 1, \"left\": 0, \"right\": 1, \"at\": [0.5], \"n\": 1000000}";
            assertThat(post(solve, problem).ok().at("/u/0").asDouble())
                    .isCloseTo(Math.sinh(0.5) / Math.sinh(1), within(1e-11));

            // This takes more than the container has, so the heap must have been sized from the limit.
            String tooLarge = "{\"equation\": \"u'' = u^3\", \"left\": 0, \"right\": 1, \"n\": 10000000}";
            assertThat(post(solve, tooLarge).refused(400, "INVALID_REQUEST").toString())
                    .contains("The largest n that fits");

            assertThat(container.execInContainer("id", "-u").getStdout().strip())
                    .isEqualTo("10001");
            assertThat(healthCheck(container, "env")).isZero();
            assertThat(healthCheck(container, "env", "SERVER_PORT=" + freePort()))
                    .isNotZero();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the image's setters return the image, which is a Future
    private static GenericContainer<?> container(int hostPort) {
        ImageFromDockerfile image = new ImageFromDockerfile();
        for (String path : List.of("Dockerfile", "pom.xml", ".mvn", "src/main", "deploy")) {
            image.withFileFromPath(path, Path.of(path));
        }
        GenericContainer<?> container = new GenericContainer<>(image);
        if (STAND_IN == null) {
            container.withExposedPorts(PORT);
        } else {
            image.withBuildArgs(Map.of("BUILD_IMAGE", STAND_IN, "RUNTIME_IMAGE", STAND_IN))
                    .withBuildImageCmdModifier(build -> build.withNetworkMode("host"));
            container
                    .withNetworkMode("host")
                    .withEnv("SERVER_ADDRESS", "127.0.0.1")
                    .withEnv("SERVER_PORT", Integer.toString(hostPort));
        }
        return container
                .withCreateContainerCmdModifier(create -> create.getHostConfig()
                        .withMemory(MEMORY_LIMIT)
                        .withReadonlyRootfs(true)
                        .withCapDrop(Capability.ALL))
                .waitingFor(Wait.forLogMessage(".*Started TwopointApplication.*", 1))
                .withStartupTimeout(Duration.ofMinutes(3));
    }

    /** Runs the image's own check at once; an engine would wait for its interval, and Podman for systemd. */
    private static int healthCheck(GenericContainer<?> container, String... prelude) throws Exception {
        List<String> check =
                container.getContainerInfo().getConfig().getHealthcheck().getTest();
        assertThat(check).startsWith("CMD");
        String[] command =
                Stream.concat(Stream.of(prelude), check.stream().skip(1)).toArray(String[]::new);
        return container.execInContainer(command).getExitCode();
    }

    private static Reply post(URI uri, String json) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(uri)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json))
                .timeout(Duration.ofMinutes(1))
                .build();
        return new Reply(HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofByteArray()));
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
