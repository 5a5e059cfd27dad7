package io.twopoint.web.deployment;

import static io.twopoint.web.Requests.assertFault;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.twopoint.web.Programs;
import io.twopoint.web.Reply;
import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.Environment;

/** The service under a context path, behind a proxy's prefix, and with a management port of its own. */
@ExtendWith(RunningService.class)
class PathsAndPortsTest {
    private static final String PREFIX = "X-Forwarded-Prefix";

    private static String server(Reply document) {
        return document.ok().at("/servers/0/url").asString();
    }

    @Test
    void eachCallerIsGivenThePrefixByWhichItCame(Service service) {
        assertThat(server(service.get("/v3/api-docs", PREFIX, "/tools/bvp/"))).isEqualTo("/tools/bvp");
        assertThat(server(service.get("/v3/api-docs"))).isEqualTo("/");
        assertThat(service.get("/swagger-ui.html", PREFIX, "/bvp").header("Location"))
                .isEqualTo("/bvp/swagger-ui/index.html");
        assertThat(service.get("/swagger-ui/swagger-initializer.js", PREFIX, "/bvp")
                        .text())
                .contains("\"/bvp/v3/api-docs/swagger-config");
        assertThat(service.get("/swagger-ui/swagger-initializer.js").text()).contains("\"/v3/api-docs/swagger-config");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bvp", "//example.com", "/%zz", "/{a}", "/a\"b", "/a, /b"})
    void aPrefixThatIsNoPlainPathIsRefusedOnlyWhereItMatters(String prefix, Service service) {
        assertFault(service.get("/swagger-ui.html", PREFIX, prefix), "", PREFIX);
        assertThat(service.get("/api/v1/examples", PREFIX, prefix).status()).isEqualTo(200);
    }

    @Test
    void theDocumentAndTheHealthCheckFollowTheContextPath() throws Exception {
        try (Service service = Service.start(
                "server.servlet.context-path=/bvp",
                "spring.mvc.servlet.path=/s",
                "server.forward-headers-strategy=framework")) {
            String port = "SERVER_PORT=" + service.port();

            assertThat(server(service.get("/bvp/s/v3/api-docs"))).isEqualTo("/bvp/s");
            assertThat(server(service.get("/bvp/s/v3/api-docs", PREFIX, "/p"))).isEqualTo("/p/s");
            assertThat(isHealthy(port, "SERVER_SERVLET_CONTEXT_PATH=/bvp", "SPRING_MVC_SERVLET_PATH=/s"))
                    .isTrue();
            assertThat(isHealthy(port, "SERVER_SERVLET_CONTEXTPATH=/bvp/", "SPRING_MVC_SERVLET_PATH=/s"))
                    .isTrue();
            assertThat(isHealthy(port)).isFalse();
        }
    }

    @Test
    void aManagementPortListensWhereTheServiceDoesAndTheHealthCheckFindsIt() throws Exception {
        // These come first and open no port, so that a fault cannot expose one.
        assertThat(managementAddress("--management.server.port=0")).isEqualTo("127.0.0.1");
        assertThat(managementAddress("--management.server.port=0", "--server.address=::1"))
                .isEqualTo("::1");
        assertThat(managementAddress("--management.server.port=0", "--management.server.address=::1"))
                .isEqualTo("::1");
        assertThat(managementAddress("--management.server.port=8080")).isNull();

        try (Service service = Service.start(
                "management.server.port=0", "management.server.base-path=/m", "server.servlet.context-path=/bvp")) {
            int port = service.bean(Environment.class).getRequiredProperty("local.management.port", Integer.class);

            assertThatIOException().as("another loopback address").isThrownBy(() -> {
                try (Socket socket = new Socket()) {
                    socket.connect(new InetSocketAddress("127.0.0.2", port), 1000);
                }
            });
            String server = "SERVER_PORT=" + service.port();
            String context = "SERVER_SERVLET_CONTEXT_PATH=/bvp";
            assertThat(isHealthy(server, context, "MANAGEMENT_SERVER_PORT=" + port, "MANAGEMENT_SERVER_BASE_PATH=/m"))
                    .isTrue();
            assertThat(isHealthy(server, context)).isFalse();
        }
    }

    /** Starts an empty application, which reads the service's settings and has no server. */
    private static String managementAddress(String... arguments) {
        try (ConfigurableApplicationContext context = new SpringApplicationBuilder(Object.class)
                .web(WebApplicationType.NONE)
                .logStartupInfo(false)
                .run(arguments)) {
            return context.getEnvironment().getProperty("management.server.address");
        }
    }

    private static boolean isHealthy(String... variables) throws IOException, InterruptedException {
        assumeTrue(Programs.onPath("bash").isPresent(), "bash is not on the PATH");
        ProcessBuilder check = new ProcessBuilder("bash", "deploy/healthcheck");
        for (String variable : variables) {
            String[] nameAndValue = variable.split("=", 2);
            check.environment().put(nameAndValue[0], nameAndValue[1]);
        }
        return check.start().waitFor() == 0;
    }
}
