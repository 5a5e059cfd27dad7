package io.twopoint.web.error;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.MediaType;
import tools.jackson.databind.json.JsonMapper;

/** Sends a refusal, whatever the request's {@code Accept} header says. It needs no Spring context. */
public final class ErrorWriter {
    private ErrorWriter() {}

    /** Does nothing if part of another reply has already gone out. */
    public static void write(HttpServletResponse response, ApiException refusal) throws IOException {
        if (response.isCommitted()) {
            return;
        }
        byte[] body = toJson(refusal.reply());
        response.resetBuffer();
        response.setStatus(refusal.reply().status());
        refusal.headers().forEach(response::setHeader);
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.getOutputStream().write(body);
        // In the other order Tomcat closes the input too, and an unread body would then cost the connection.
        response.setContentLength(body.length);
    }

    public static byte[] toJson(ErrorReply reply) {
        return JsonMapper.shared().writeValueAsBytes(reply);
    }
}
