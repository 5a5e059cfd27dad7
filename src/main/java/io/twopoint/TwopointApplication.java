package io.twopoint;

import io.twopoint.web.warmup.WarmUp;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;

/** Starts the service. */
@SpringBootApplication(proxyBeanMethods = false, scanBasePackages = "io.twopoint.web")
@ConfigurationPropertiesScan("io.twopoint.web")
public final class TwopointApplication {
    private TwopointApplication() {}

    public static void main(String[] args) {
        application().run(args);
    }

    /** The service with its warm-up, which has to begin before there are any beans. */
    public static SpringApplication application() {
        SpringApplication application = new SpringApplication(TwopointApplication.class);
        application.addListeners(new WarmUp());
        return application;
    }
}
