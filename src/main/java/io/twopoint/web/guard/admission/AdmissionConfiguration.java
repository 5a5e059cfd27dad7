package io.twopoint.web.guard.admission;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.twopoint.web.guard.tomcat.ConnectorSetup;
import org.springframework.boot.tomcat.autoconfigure.TomcatServerProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Connects admission to the web server and to the metrics. */
@Configuration(proxyBeanMethods = false)
final class AdmissionConfiguration {
    @Bean
    Capacity capacity(AdmissionSettings settings, TomcatServerProperties server) {
        return new Capacity(
                settings.memoryBytes(),
                settings.largeJobs(),
                server.getThreads().getMax());
    }

    @Bean
    ConnectorSetup connectorSetup(AdmissionSettings settings) {
        return new ConnectorSetup(settings.stallTime());
    }

    @Bean
    MeterBinder capacityMetrics(Capacity capacity) {
        return registry -> {
            Gauge.builder("bvp.requests.waiting", capacity::waiting)
                    .description("Requests that wait for memory or a job slot")
                    .register(registry);
            Gauge.builder("bvp.requests.computing", capacity::computing)
                    .description("Requests that were admitted and have not begun their reply")
                    .register(registry);
            Gauge.builder("bvp.memory.held", capacity::heldBytes)
                    .description("Heap set aside for the requests in progress")
                    .baseUnit("bytes")
                    .register(registry);
            Gauge.builder("bvp.memory.limit", capacity::maxRequestBytes)
                    .description("Heap that large requests may hold, alone or together")
                    .baseUnit("bytes")
                    .register(registry);
        };
    }
}
