package io.twopoint.web.guard;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import org.apache.coyote.ContinueResponseTiming;
import org.apache.coyote.http11.AbstractHttp11Protocol;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.boot.tomcat.autoconfigure.TomcatServerProperties;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Connects the guards to Tomcat, the metrics and the OpenAPI document. */
@Configuration(proxyBeanMethods = false)
final class GuardConfiguration {
    private static final String KEY_SCHEME = "apiKey";

    @Bean
    Capacity capacity(AdmissionSettings settings, TomcatServerProperties tomcat) {
        return new Capacity(
                settings.memoryBytes(),
                settings.largeJobs(),
                tomcat.getThreads().getMax());
    }

    @Bean
    WebServerFactoryCustomizer<TomcatServletWebServerFactory> guardedConnections(AdmissionSettings settings) {
        return factory -> {
            factory.setProtocol(WatchedProtocol.class.getName());
            factory.addContextValves(new Connection.Valve());
            factory.addConnectorCustomizers(connector -> {
                if (connector.getProtocolHandler() instanceof AbstractHttp11Protocol<?> http) {
                    http.setConnectionTimeout(
                            Math.toIntExact(settings.stallTime().toMillis()));
                    // A client that asks first is spared the upload of a body that will be refused.
                    http.setContinueResponseTiming(ContinueResponseTiming.ON_REQUEST_BODY_READ.toString());
                }
            });
        };
    }

    @Bean
    MeterBinder capacityMetrics(Capacity capacity) {
        return registry -> {
            Gauge.builder("bvp.requests.waiting", capacity::waiting)
                    .description("Requests that wait for memory or a turn on the cores")
                    .register(registry);
            Gauge.builder("bvp.requests.computing", capacity::computing)
                    .description("Requests that were admitted and have not begun their reply")
                    .register(registry);
            Gauge.builder("bvp.memory.held", capacity::heldBytes)
                    .description("Heap set aside for the requests in progress")
                    .baseUnit("bytes")
                    .register(registry);
            Gauge.builder("bvp.memory.limit", capacity::largestShare)
                    .description("Heap that large requests may hold, alone or together")
                    .baseUnit("bytes")
                    .register(registry);
        };
    }

    /** The empty requirement makes the key optional, so one document serves every deployment. */
    @Bean
    OpenApiCustomizer optionalKey() {
        return document -> document.schemaRequirement(
                        KEY_SCHEME,
                        new SecurityScheme()
                                .type(SecurityScheme.Type.HTTP)
                                .scheme("bearer")
                                .description("Needed only where the operator has set `bvp.api-keys`."))
                .addSecurityItem(new SecurityRequirement())
                .addSecurityItem(new SecurityRequirement().addList(KEY_SCHEME));
    }
}
