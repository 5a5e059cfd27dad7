package io.twopoint.web.warmup;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.observation.ObservationPredicate;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.server.observation.ServerRequestObservationContext;

/** The service's requests to itself: a small one of each common kind. They pass every guard, but no metric counts them. */
@Configuration(proxyBeanMethods = false)
public final class WarmUpRequests {
    static final String HEADER = "Bvp-Warm-Up";

    /** No caller can know it, and so none can keep out of the metrics. */
    static final String MARK = UUID.randomUUID().toString();

    static List<byte[]> bodies() throws IOException {
        return new ClassPathResource("warm-up.jsonl")
                .getContentAsString(UTF_8)
                .lines()
                .map(line -> line.getBytes(UTF_8))
                .toList();
    }

    public static boolean include(HttpServletRequest request) {
        return MARK.equals(request.getHeader(HEADER));
    }

    @Bean
    ObservationPredicate allButTheWarmUp() {
        return (name, context) -> !(context instanceof ServerRequestObservationContext http
                && http.getCarrier() != null
                && include(http.getCarrier()));
    }
}
