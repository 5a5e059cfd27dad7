package io.twopoint.web.error;

import io.twopoint.core.InvalidProblem;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.TimeLimitExceeded;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import org.springframework.web.ErrorResponse;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/** Turns whatever a route throws into the error form. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 1) // It follows the resolver for Tomcat's own exceptions, and precedes Spring's.
final class ErrorMapper implements HandlerExceptionResolver {
    private static final Logger LOG = LoggerFactory.getLogger(ErrorMapper.class);

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception thrown) {
        ApiException refusal = refusalFor(thrown, request);
        if (response.isCommitted() && refusal.reply().status() >= 500) {
            return null; // The container then drops the connection, so half a reply cannot pass for a whole one.
        }
        try {
            ErrorWriter.write(response, refusal);
        } catch (IOException gone) {
            LOG.debug("The client left before its refusal was sent", gone);
        }
        return new ModelAndView();
    }

    private static ApiException refusalFor(Exception thrown, HttpServletRequest request) {
        // Readers and the framework wrap what passes through them.
        boolean connectionFailed = false;
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof ApiException refusal) {
                return refusal;
            } else if (cause instanceof SolveFailure failure) {
                return new ApiException(ErrorReply.of(failure));
            } else if (cause instanceof TimeLimitExceeded late) {
                return new ApiException(ErrorReply.of(late));
            } else if (cause instanceof InvalidProblem invalid) {
                return new ApiException(ErrorReply.of(invalid, ""));
            } else if (cause instanceof OutOfMemoryError) {
                LOG.error("The heap ran out in spite of admission. Lower bvp.admission.memory.", cause);
                return new ApiException(StatusErrors.of(ErrorCode.BUSY.status()), Map.of(HttpHeaders.RETRY_AFTER, "2"));
            } else if (cause instanceof SocketTimeoutException) {
                return new ApiException(StatusErrors.of(ErrorCode.REQUEST_TIMEOUT.status()));
            }
            connectionFailed |= cause instanceof IOException;
        }
        if (thrown instanceof HttpRequestMethodNotSupportedException wrong) {
            String allowed = String.join(", ", wrong.getHeaders().getOrEmpty(HttpHeaders.ALLOW));
            return new ApiException(
                    ErrorCode.METHOD_NOT_ALLOWED,
                    "This route does not take " + Echo.shorten(request.getMethod()) + ". Use " + allowed + ".",
                    Map.of(HttpHeaders.ALLOW, allowed));
        } else if (thrown instanceof ErrorResponse known) {
            int status = known.getStatusCode().value();
            return status == ErrorCode.NOT_FOUND.status()
                    ? notFound(request)
                    : new ApiException(StatusErrors.of(status));
        } else if (connectionFailed) {
            return ApiException.invalid("", "The body broke off before its end. Send the request again.");
        }
        LOG.error("A request failed", thrown);
        return new ApiException(StatusErrors.of(ErrorCode.INTERNAL_ERROR.status()));
    }

    private static ApiException notFound(HttpServletRequest request) {
        return new ApiException(
                ErrorCode.NOT_FOUND,
                "There is no route " + Echo.quote(request.getRequestURI())
                        + ". To solve a problem, POST it to /api/v1/solve; /swagger-ui.html lists all the routes.");
    }
}
