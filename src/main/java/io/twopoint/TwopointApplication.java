package io.twopoint;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;

/** Starts the service. */
@SpringBootApplication(proxyBeanMethods = false)
@ConfigurationPropertiesScan
public final class TwopointApplication {
    private TwopointApplication() {}

    public static void main(String[] args) {
        SpringApplication.run(TwopointApplication.class, args);
    }
}
