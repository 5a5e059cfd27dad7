package io.twopoint.web.guard.access;

import io.twopoint.web.error.ApiException;
import io.twopoint.web.error.Echo;
import io.twopoint.web.error.ErrorCode;
import io.twopoint.web.error.ErrorWriter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;
import org.springframework.web.cors.CorsConfiguration;

/**
 * Lets pages on the listed origins read replies. Other origins get no CORS headers, which the browser enforces. They are
 * not refused here, as behind a proxy the playground's own origin looks foreign.
 */
final class CrossOrigin {
    private static final String EXPOSED =
            "Bvp-Columns, Bvp-Column-Names, Bvp-Warnings, Content-Disposition, Retry-After, Server-Timing";
    private static final String PREFLIGHT_SECONDS = "3600";

    private final CorsConfiguration origins = new CorsConfiguration();
    private final boolean enabled;

    CrossOrigin(List<String> patterns) {
        origins.setAllowedOriginPatterns(patterns.stream()
                .flatMap(pattern -> Stream.of(pattern, asBrowsersWriteIt(pattern)))
                .distinct()
                .toList());
        enabled = !patterns.isEmpty();
    }

    /** A browser writes an origin in lower case, and leaves out its scheme's default port (RFC 6454, section 6.2). */
    private static String asBrowsersWriteIt(String pattern) {
        String origin = pattern.toLowerCase(Locale.ROOT).replaceFirst("/$", "");
        return origin.replaceFirst("^(https://.+):(?:443|\\[443])$", "$1")
                .replaceFirst("^(http://.+):(?:80|\\[80])$", "$1");
    }

    /** Adds the headers if the request's origin is listed, and says whether it is. */
    boolean share(HttpServletRequest request, HttpServletResponse response) {
        if (!enabled) {
            return false;
        }
        response.addHeader(HttpHeaders.VARY, HttpHeaders.ORIGIN);
        String origin = origins.checkOrigin(request.getHeader(HttpHeaders.ORIGIN));
        if (origin == null) {
            return false;
        }
        response.setHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN, origin);
        response.setHeader(HttpHeaders.ACCESS_CONTROL_EXPOSE_HEADERS, EXPOSED);
        response.setHeader("Timing-Allow-Origin", origin);
        return true;
    }

    void answerPreflight(HttpServletRequest request, HttpServletResponse response) throws IOException {
        if (!share(request, response)) {
            String origin = Echo.quote(request.getHeader(HttpHeaders.ORIGIN));
            ErrorWriter.write(
                    response,
                    new ApiException(
                            ErrorCode.FORBIDDEN,
                            "Pages on " + origin + " may not call this service. Add that origin to bvp.cors-origins."));
            return;
        }
        response.setHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_METHODS, "GET, HEAD, POST");
        // The wildcard covers tracing headers and the like, but by the standard never Authorization.
        response.setHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_HEADERS, "Authorization, Content-Type, *");
        response.setHeader(HttpHeaders.ACCESS_CONTROL_MAX_AGE, PREFLIGHT_SECONDS);
    }
}
