package io.twopoint.web.openapi;

import io.twopoint.web.error.ApiException;
import io.twopoint.web.error.Echo;
import io.twopoint.web.error.ErrorWriter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.regex.Pattern;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Lets the OpenAPI document and Swagger UI link to each other behind a proxy that serves the service under a path. The
 * proxy names that path in X-Forwarded-Prefix, and it then stands in for the context path.
 *
 * <p>Spring's ForwardedHeaderFilter does the same, but is not safe to leave on: it also trusts the caller's word for its
 * address, and answers a malformed prefix with a 500. This filter trusts nothing, as the prefix only shapes the links in
 * the reply to the same request.
 */
@Component
final class ProxyPrefixFilter extends OncePerRequestFilter {
    private static final String HEADER = "X-Forwarded-Prefix";
    private static final Pattern PATH = Pattern.compile("(?:/[\\w.~@:+=-]++)*+/?");

    /** The API's own replies hold no links. */
    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return request.getHeader(HEADER) == null || request.getRequestURI().contains("/api/v1/");
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        String prefix = request.getHeader(HEADER);
        if (PATH.matcher(prefix).matches()) {
            chain.doFilter(new PrefixedRequest(request, prefix.replaceFirst("/$", "")), response);
        } else {
            String detail = "The header " + HEADER + " is " + Echo.quote(prefix)
                    + ". Have the proxy send one plain path, such as /twopoint.";
            ErrorWriter.write(response, ApiException.invalid("", detail));
        }
    }

    private static final class PrefixedRequest extends HttpServletRequestWrapper {
        private final String prefix;

        PrefixedRequest(HttpServletRequest request, String prefix) {
            super(request);
            this.prefix = prefix;
        }

        @Override
        public String getContextPath() {
            return prefix;
        }

        @Override
        public String getRequestURI() {
            return prefix
                    + super.getRequestURI().substring(super.getContextPath().length());
        }

        @Override
        public StringBuffer getRequestURL() {
            StringBuffer url = super.getRequestURL();
            return url.replace(url.length() - super.getRequestURI().length(), url.length(), getRequestURI());
        }
    }
}
