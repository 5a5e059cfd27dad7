package io.twopoint.web.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.twopoint.web.Programs;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Runs deploy/nginx.conf on loopback, before one replica. A test that needs it is skipped where nginx is missing. */
public final class Nginx implements AutoCloseable {
    private final Process process;
    private final int port;

    /** @param prefix the path under which the service appears, by the two changes that docs/operations.md gives; may be empty */
    public Nginx(Path folder, int replicaPort, String prefix) throws IOException {
        Optional<String> program = Programs.onPath("nginx");
        assumeTrue(program.isPresent(), "nginx is not on the PATH");
        port = freePort();
        String site = Files.readString(Path.of("deploy", "nginx.conf"))
                .replace("listen 8081", "listen 127.0.0.1:" + port)
                .replace("replica:8080", "127.0.0.1:" + replicaPort);
        if (!prefix.isEmpty()) {
            site = site.replace("location / {", "location " + prefix + "/ {")
                    .replace(
                            "http://twopoint;",
                            "http://twopoint/; proxy_set_header X-Forwarded-Prefix " + prefix + ";");
        }
        StringBuilder main =
                new StringBuilder("daemon off; master_process off; pid nginx.pid; events {} http { access_log off;");
        for (String kind : List.of("client_body", "proxy", "fastcgi", "uwsgi", "scgi")) {
            main.append(kind).append("_temp_path ").append(kind).append(";\n");
        }
        Files.writeString(folder.resolve("nginx.conf"), main + site + "}");
        Path log = folder.resolve("nginx.log");
        process = new ProcessBuilder(program.orElseThrow(), "-p", folder.toString(), "-c", "nginx.conf", "-e", "stderr")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        await().until(() -> !process.isAlive() || Files.exists(folder.resolve("nginx.pid")));
        assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
    }

    public int port() {
        return port;
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
