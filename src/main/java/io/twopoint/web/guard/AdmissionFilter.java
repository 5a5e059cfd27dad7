package io.twopoint.web.guard;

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
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Gives each request that can cost anything a {@link Ticket}, and takes it back however the request ends. */
@Component
@Order(AdmissionFilter.ORDER)
final class AdmissionFilter implements Filter {
    /** Just inside Spring's request metrics, so that refusals show in them. */
    static final int ORDER = Ordered.HIGHEST_PRECEDENCE + 10;

    private final Capacity capacity;
    private final Refusals refusals;
    private final Limits limits;
    private final AdmissionSettings settings;

    AdmissionFilter(Capacity capacity, Refusals refusals, Limits limits, AdmissionSettings settings) {
        this.capacity = capacity;
        this.refusals = refusals;
        this.limits = limits;
        this.settings = settings;
    }

    @Override
    public void doFilter(ServletRequest in, ServletResponse out, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) in;
        if (request.getMethod().equals("POST") || Upload.isAnnounced(request)) {
            try (Ticket ticket = new Ticket(capacity, refusals, Connection.of(request), settings.queueTime())) {
                request.setAttribute(Ticket.ATTRIBUTE, ticket);
                serve(request, (HttpServletResponse) out, chain, ticket);
            }
        } else {
            chain.doFilter(in, out);
        }
    }

    private void serve(HttpServletRequest request, HttpServletResponse response, FilterChain chain, Ticket ticket)
            throws IOException, ServletException {
        Upload upload = new Upload(request, limits.body().toBytes(), ticket, refusals, settings);
        PacedResponse paced = new PacedResponse(response, ticket);
        chain.doFilter(new PacedRequest(request, upload), paced);
        ticket.release();
        if (paced.isAbandoned()) {
            Connection.of(request).drop();
        } else if (Upload.isAnnounced(request)) {
            upload.discardRest(response);
        }
    }

    private static final class PacedRequest extends HttpServletRequestWrapper {
        private final Upload upload;

        PacedRequest(HttpServletRequest request, Upload upload) {
            super(request);
            this.upload = upload;
        }

        @Override
        public ServletInputStream getInputStream() {
            return upload;
        }
    }

    private final class PacedResponse extends HttpServletResponseWrapper {
        private final Ticket ticket;
        private @Nullable Download download;

        PacedResponse(HttpServletResponse response, Ticket ticket) {
            super(response);
            this.ticket = ticket;
        }

        @Override
        public ServletOutputStream getOutputStream() throws IOException {
            if (download == null) {
                download = new Download(super.getOutputStream(), ticket, refusals, new Pace(settings));
            }
            return download;
        }

        boolean isAbandoned() {
            return download != null && download.isAbandoned();
        }
    }
}
