package io.twopoint.web.route;

import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.filter.RequestContextFilter;

/** Turns off what Spring Boot would run before every route, and has no setting for. */
@Configuration(proxyBeanMethods = false)
final class UnusedFilters {
    /** No filter asks for the request's context, and the dispatcher sets it up again for the routes. */
    @Bean
    FilterRegistrationBean<RequestContextFilter> noRequestContextFilter() {
        FilterRegistrationBean<RequestContextFilter> filter = new FilterRegistrationBean<>(new RequestContextFilter());
        filter.setEnabled(false);
        return filter;
    }
}
