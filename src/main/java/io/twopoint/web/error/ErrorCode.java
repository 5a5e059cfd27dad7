package io.twopoint.web.error;

/** The refusals that the HTTP layer makes itself; the solver's are all 422. The names are part of the contract. */
public enum ErrorCode {
    INVALID_REQUEST(400),
    UNAUTHORIZED(401),
    FORBIDDEN(403),
    NOT_FOUND(404),
    METHOD_NOT_ALLOWED(405),
    REQUEST_TIMEOUT(408),
    TOO_LARGE(413),
    UNSUPPORTED_MEDIA_TYPE(415),
    INTERNAL_ERROR(500),
    BUSY(503);

    private final int status;

    ErrorCode(int status) {
        this.status = status;
    }

    public int status() {
        return status;
    }

    /** The code for a status that the container or the framework chose. */
    static ErrorCode of(int status) {
        for (ErrorCode code : values()) {
            if (code.status == status) {
                return code;
            }
        }
        // 501 and 505 blame the request too: a method or an HTTP version that is not offered.
        return status < 500 || status == 501 || status == 505 ? INVALID_REQUEST : INTERNAL_ERROR;
    }
}
