package io.twopoint.web.guard.tomcat;

import io.twopoint.web.error.ApiException;
import io.twopoint.web.error.Echo;
import io.twopoint.web.error.ErrorWriter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/** Explains a query that Tomcat cannot decode. Its exception wraps an IOException, and so looks like a broken body. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE)
final class QueryErrors implements HandlerExceptionResolver {
    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception thrown) {
        if (!(thrown instanceof InvalidParameterException)) {
            return null;
        }
        String detail = "The query " + Echo.quote(String.valueOf(request.getQueryString()))
                + " cannot be decoded. It takes a few name=value pairs in UTF-8, where each % starts an escape of two"
                + " hexadecimal digits. Write a percent sign as %25.";
        try {
            ErrorWriter.write(response, ApiException.invalid("", detail));
            return new ModelAndView();
        } catch (IOException clientLeft) {
            return null;
        }
    }
}
