package io.twopoint.web.guard.admission;

import io.twopoint.web.error.ApiException;
import io.twopoint.web.error.ErrorCode;
import io.twopoint.web.guard.RefusalCounter;
import io.twopoint.web.guard.RefusalCounter.Reason;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;

/** Makes the error for each way in which admission can refuse a request, and counts it. */
@Component
final class AdmissionErrors {
    private static final String RETRY_SECONDS = "2";
    private static final String MORE_HEAP = "give the service more heap (-Xmx, or the container's memory limit).";

    private final RefusalCounter counter;

    AdmissionErrors(RefusalCounter counter) {
        this.counter = counter;
    }

    ApiException busy() {
        count(Reason.BUSY);
        return new ApiException(
                ErrorCode.BUSY,
                "Other requests hold the memory or the cores that this one needs. Try again in " + RETRY_SECONDS
                        + " seconds, or send a smaller job.",
                Map.of(HttpHeaders.RETRY_AFTER, RETRY_SECONDS));
    }

    ApiException neverFits(long needed, long room, @Nullable MeshCost mesh) {
        count(Reason.NEVER_FITS);
        String shortfall = "This request needs " + size(needed) + " of memory, and has room for " + size(room) + ". ";
        int largest = mesh == null ? 0 : mesh.largestFitting(needed, room);
        if (mesh == null || largest == 0) {
            return ApiException.invalid(
                    "",
                    shortfall
                            + "Ask for less (fewer nodes, rows, values or extra arrays, or a looser tolerance), or "
                            + MORE_HEAP);
        }
        return ApiException.invalid(
                mesh.pointer(),
                shortfall + "The largest n that fits is about " + largest + ". Use that, or " + MORE_HEAP);
    }

    ApiException bodyOverLimit(long limit) {
        count(Reason.TOO_LARGE);
        return new ApiException(
                ErrorCode.TOO_LARGE,
                "The body is over the limit of " + size(limit) + ". Send less, or raise bvp.limits.body.");
    }

    ApiException bodyNeverFits(long available) {
        count(Reason.TOO_LARGE);
        return new ApiException(
                ErrorCode.TOO_LARGE,
                "Reading this body takes more than the " + size(available)
                        + " of memory that one request may hold. Send less, or " + MORE_HEAP);
    }

    ApiException tooSlow() {
        count(Reason.TOO_SLOW);
        return new ApiException(
                ErrorCode.REQUEST_TIMEOUT,
                "The body stopped arriving, or came more slowly than bvp.admission.min-rate. Send the request again.");
    }

    ApiException clientLeft() {
        count(Reason.CLIENT_LEFT);
        return new ApiException(
                ErrorCode.REQUEST_TIMEOUT,
                "The client closed its side of the connection, so the work was dropped. Keep the connection open"
                        + " until the reply has come.");
    }

    void count(Reason reason) {
        counter.count(reason);
    }

    private static String size(long bytes) {
        return bytes >= 10 << 20 ? (bytes >> 20) + " MB" : bytes >= 10 << 10 ? (bytes >> 10) + " KB" : bytes + " bytes";
    }
}
