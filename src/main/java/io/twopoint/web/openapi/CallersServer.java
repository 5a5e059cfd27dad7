package io.twopoint.web.openapi;

import io.swagger.v3.oas.models.servers.Server;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/**
 * The document's server entry: the path under which the caller reached the service. That is a proxy's prefix or the
 * context path, and then {@code spring.mvc.servlet.path}. The document is built once and shared by all callers, so the
 * path is looked up each time that the document is written.
 */
final class CallersServer extends Server {
    CallersServer() {
        setUrl("/");
        setDescription("The service that serves this document");
    }

    @Override
    public String getUrl() {
        if (!(RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current)) {
            return super.getUrl();
        }
        HttpServletRequest request = current.getRequest();
        String path = request.getContextPath() + (request.getPathInfo() == null ? "" : request.getServletPath());
        return path.isEmpty() ? "/" : path;
    }
}
