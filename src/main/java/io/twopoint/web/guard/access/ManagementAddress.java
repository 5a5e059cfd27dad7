package io.twopoint.web.guard.access;

import java.util.Map;
import org.springframework.boot.EnvironmentPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.actuate.autoconfigure.web.server.ManagementPortType;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

/**
 * Makes a separate management port listen where the service does, unless the operator names another address. Spring Boot
 * would listen on every interface. The default cannot stand in application.yaml, because Spring Boot refuses a management
 * address when there is no separate port. META-INF/spring.factories registers this class.
 */
final class ManagementAddress implements EnvironmentPostProcessor {
    @Override
    public void postProcessEnvironment(ConfigurableEnvironment environment, SpringApplication application) {
        String address = environment.getProperty("server.address");
        if (address != null && ManagementPortType.get(environment) == ManagementPortType.DIFFERENT) {
            environment
                    .getPropertySources()
                    .addLast(new MapPropertySource("managementAddress", Map.of("management.server.address", address)));
        }
    }
}
