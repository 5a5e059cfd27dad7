package io.twopoint.web.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.web.Service;
import io.twopoint.web.guard.Gauges;
import io.twopoint.web.guard.RawClient;
import io.twopoint.web.guard.ScriptedJobs;
import java.io.IOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.tomcat.ConfigurableTomcatWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.stereotype.Component;

/** Long solves neither stop the probes nor pass the queue when spring.threads.virtual.enabled is set. */
class VirtualThreadsTest {
    /**
     * Java 17 has no virtual threads, and ignores the setting. This stands in for it there. It installs an executor in
     * the way that Spring Boot does, and one that behaves alike under solves: two of them take all its threads.
     */
    @Component
    @ConditionalOnProperty("two-carrier-threads")
    static final class TwoCarrierThreads
            implements WebServerFactoryCustomizer<ConfigurableTomcatWebServerFactory>, AutoCloseable {
        private final ExecutorService carriers = Executors.newFixedThreadPool(2);

        @Override
        public void customize(ConfigurableTomcatWebServerFactory factory) {
            factory.addProtocolHandlerCustomizers(handler -> handler.setExecutor(carriers));
        }

        @Override
        public void close() {
            carriers.shutdownNow();
        }
    }

    @Test
    void probesAreAnsweredAndTheSecondLongJobQueues() throws IOException {
        try (Service service = ScriptedJobs.start(
                        "spring.threads.virtual.enabled=true",
                        "two-carrier-threads=" + (Runtime.version().feature() < 21),
                        "bvp.admission.jobs=1",
                        "bvp.admission.queue-time=1m");
                RawClient first = new RawClient(service);
                RawClient second = new RawClient(service)) {
            first.send(RawClient.head("/api/job?spin=true"));
            second.send(RawClient.head("/api/job?spin=true"));

            new Gauges(service).awaitValue(Gauges.WAITING, 1);
            assertThat(service.get("/actuator/health/liveness").status()).isEqualTo(200);
        }
    }
}
