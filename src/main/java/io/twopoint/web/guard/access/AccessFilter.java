package io.twopoint.web.guard.access;

import io.twopoint.web.error.ErrorWriter;
import io.twopoint.web.guard.FilterOrder;
import io.twopoint.web.guard.RefusalCounter;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import org.springframework.web.cors.CorsUtils;

/** Sets the security and CORS headers, and asks for a key where one is needed. */
@Component
@Order(FilterOrder.ACCESS)
final class AccessFilter implements Filter {
    private static final String DATA_POLICY = "default-src 'none'; frame-ancestors 'none'";

    /** Swagger UI needs inline styles and data: images. No page needs an inline script. */
    private static final String PAGE_POLICY = "default-src 'self'; img-src 'self' data: blob:;"
            + " style-src 'self' 'unsafe-inline'; object-src 'none'; base-uri 'none'; form-action 'self';"
            + " frame-ancestors 'none'";

    private final ApiKeys keys;
    private final CrossOrigin crossOrigin;
    private final RefusalCounter refusals;

    AccessFilter(AccessSettings settings, RefusalCounter refusals) {
        this.keys = new ApiKeys(settings.apiKeys());
        this.crossOrigin = new CrossOrigin(settings.corsOrigins());
        this.refusals = refusals;
    }

    @Override
    public void doFilter(ServletRequest in, ServletResponse out, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) in;
        HttpServletResponse response = (HttpServletResponse) out;
        boolean api = isApi(request);
        response.setHeader("Content-Security-Policy", api ? DATA_POLICY : PAGE_POLICY);
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setHeader("X-Frame-Options", "DENY");
        response.setHeader("Referrer-Policy", "no-referrer");

        if (CorsUtils.isPreFlightRequest(request)) { // Browsers send a preflight without the key.
            crossOrigin.answerPreflight(request, response);
            return;
        }
        crossOrigin.share(request, response);
        String authorization = request.getHeader(HttpHeaders.AUTHORIZATION);
        if (api && !keys.accept(authorization)) {
            refusals.count(RefusalCounter.Reason.UNAUTHORIZED);
            ErrorWriter.write(response, ApiKeys.challenge(authorization));
            return;
        }
        chain.doFilter(request, response);
    }

    /** Judges the decoded and normalised path, so that no other spelling of a route gets around the key. */
    private static boolean isApi(HttpServletRequest request) {
        String rest = request.getPathInfo(); // It is null unless spring.mvc.servlet.path has moved the routes.
        return (rest == null ? request.getServletPath() : rest).startsWith("/api/");
    }
}
