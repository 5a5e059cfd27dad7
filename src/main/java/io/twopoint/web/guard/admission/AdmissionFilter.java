package io.twopoint.web.guard.admission;

import io.twopoint.web.guard.FilterOrder;
import io.twopoint.web.guard.tomcat.ClientConnection;
import io.twopoint.web.settings.Limits;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Gives each request that can cost anything a {@link Ticket}, and takes it back however the request ends. */
@Component
@Order(FilterOrder.ADMISSION)
final class AdmissionFilter implements Filter {
    private final Capacity capacity;
    private final AdmissionErrors errors;
    private final Limits limits;
    private final AdmissionSettings settings;

    AdmissionFilter(Capacity capacity, AdmissionErrors errors, Limits limits, AdmissionSettings settings) {
        this.capacity = capacity;
        this.errors = errors;
        this.limits = limits;
        this.settings = settings;
    }

    @Override
    public void doFilter(ServletRequest in, ServletResponse out, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) in;
        if (request.getMethod().equals("POST") || Upload.isAnnounced(request)) {
            try (Ticket ticket = new Ticket(capacity, errors, ClientConnection.of(request), settings.queueTime())) {
                request.setAttribute(Ticket.ATTRIBUTE, ticket);
                serve(request, (HttpServletResponse) out, chain, ticket);
            }
        } else {
            chain.doFilter(in, out);
        }
    }

    private void serve(HttpServletRequest request, HttpServletResponse response, FilterChain chain, Ticket ticket)
            throws IOException, ServletException {
        Upload upload = new Upload(request, limits.body().toBytes(), ticket, errors, settings);
        GuardedResponse guarded = new GuardedResponse(response, ticket);
        chain.doFilter(new GuardedRequest(request, upload), guarded);
        ticket.release();
        if (guarded.isAbandoned()) {
            ClientConnection.of(request).drop();
        } else if (Upload.isAnnounced(request)) {
            upload.discardRest(response);
        }
    }

    private static final class GuardedRequest extends HttpServletRequestWrapper {
        private final Upload upload;

        GuardedRequest(HttpServletRequest request, Upload upload) {
            super(request);
            this.upload = upload;
        }

        @Override
        public ServletInputStream getInputStream() {
            return upload;
        }
    }

    private final class GuardedResponse extends HttpServletResponseWrapper {
        private final Ticket ticket;
        private @Nullable Download download;

        GuardedResponse(HttpServletResponse response, Ticket ticket) {
            super(response);
            this.ticket = ticket;
        }

        @Override
        public ServletOutputStream getOutputStream() throws IOException {
            if (download == null) {
                download = new Download(super.getOutputStream(), ticket, errors, new MinimumRate(settings));
            }
            return download;
        }

        boolean isAbandoned() {
            return download != null && download.isAbandoned();
        }
    }
}
