package io.twopoint.web.error;

import java.util.List;
import java.util.Map;

/** Refuses the current request. Throw it from a controller; in a filter, hand it to {@link ErrorWriter}. */
public final class ApiException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient ErrorReply reply;
    private final transient Map<String, String> headers;

    /** @param detail names the cause and the remedy */
    public ApiException(ErrorCode code, String detail) {
        this(code, detail, Map.of());
    }

    /** @param headers sent with the refusal, such as {@code Retry-After} */
    public ApiException(ErrorCode code, String detail, Map<String, String> headers) {
        this(ErrorReply.of(code, detail), headers);
    }

    public ApiException(ErrorReply reply) {
        this(reply, Map.of());
    }

    ApiException(ErrorReply reply, Map<String, String> headers) {
        super(reply.detail(), null, false, false); // A refusal is routine, and needs no stack trace.
        this.reply = reply;
        this.headers = headers;
    }

    /** A 400 that lists these faults. */
    public static ApiException invalid(List<Fault> faults) {
        return new ApiException(ErrorReply.of(faults));
    }

    /** A 400 for one field, such as {@code /n}; the empty pointer means the whole body. */
    public static ApiException invalid(String pointer, String detail) {
        return invalid(List.of(new Fault(pointer, detail)));
    }

    public ErrorReply reply() {
        return reply;
    }

    public Map<String, String> headers() {
        return headers;
    }
}
