package io.twopoint.web.error;

import java.util.List;

/** Words the failures of which only the HTTP status is known. */
public final class StatusErrors {
    private StatusErrors() {}

    public static ErrorReply of(int status) {
        ErrorCode code = ErrorCode.of(status);
        String detail = detail(code, status);
        List<Fault> errors = status == 400 ? List.of(new Fault("", detail)) : List.of();
        return ErrorReply.of(status, code.name(), detail, errors);
    }

    private static String detail(ErrorCode code, int status) {
        return switch (code) {
            case INVALID_REQUEST ->
                status == 406
                        ? "This route has nothing in a type that the Accept header allows. Send Accept: */*."
                        : "The request is not HTTP that this service can read. Check the address for characters that"
                                + " need percent-encoding, and the headers for their syntax and size.";
            case UNAUTHORIZED -> "Send a key in the header Authorization: Bearer KEY.";
            case FORBIDDEN -> "The request is not allowed. A page on another origin has to be in bvp.cors-origins.";
            case NOT_FOUND -> "There is no such route. /swagger-ui.html lists the routes.";
            case METHOD_NOT_ALLOWED -> "This route does not take that method. /swagger-ui.html lists the routes.";
            case REQUEST_TIMEOUT -> "The body stopped arriving. Send the request again.";
            case TOO_LARGE -> "The request is too large. Send less, or raise bvp.limits.body.";
            case UNSUPPORTED_MEDIA_TYPE -> "Send JSON, with the header Content-Type: application/json.";
            case INTERNAL_ERROR -> "The service failed, which is a bug. Its log has the cause.";
            case BUSY -> "The service cannot take the request just now. Try again shortly.";
        };
    }
}
