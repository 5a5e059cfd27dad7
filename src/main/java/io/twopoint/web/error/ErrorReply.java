package io.twopoint.web.error;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.TimeLimitExceeded;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

@Schema(description = "A refusal, as RFC 9457 problem details.")
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record ErrorReply(
        @Schema(description = "The name of the HTTP status.", requiredMode = REQUIRED)
        String title,

        @Schema(description = "The HTTP status.", requiredMode = REQUIRED)
        int status,

        @Schema(
                description = "A stable name for the cause, such as `INVALID_REQUEST` or `NOT_CONVERGED`."
                        + " Later releases may add codes.",
                requiredMode = REQUIRED)
        String code,

        @Schema(description = "The cause and the remedy, for people. The wording may change.", requiredMode = REQUIRED)
        String detail,

        @Schema(description = "With a 400: every fault that was found in the request.")
        List<Fault> errors,

        @Schema(description = "With `NOT_CONVERGED` from a continuation: the last value of its parameter that solved.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        Double reached) {

    private static final int UNSOLVED = 422;

    /** Faults that the detail spells out; the rest are in {@code errors} only. */
    private static final int FAULTS_IN_DETAIL = 3;

    static ErrorReply of(int status, String code, String detail, List<Fault> errors) {
        return of(status, code, detail, errors, null);
    }

    private static ErrorReply of(int status, String code, String detail, List<Fault> errors, @Nullable Double reached) {
        HttpStatus known = HttpStatus.resolve(status);
        return new ErrorReply(known == null ? "Error" : known.getReasonPhrase(), status, code, detail, errors, reached);
    }

    public static ErrorReply of(ErrorCode code, String detail) {
        List<Fault> errors = code == ErrorCode.INVALID_REQUEST ? List.of(new Fault("", detail)) : List.of();
        return of(code.status(), code.name(), detail, errors);
    }

    public static ErrorReply of(SolveFailure failure) {
        Double reached =
                failure.reached().isPresent() ? Double.valueOf(failure.reached().getAsDouble()) : null;
        return of(UNSOLVED, failure.code().name(), String.valueOf(failure.getMessage()), List.of(), reached);
    }

    public static ErrorReply of(TimeLimitExceeded late) {
        return of(UNSOLVED, TimeLimitExceeded.CODE, String.valueOf(late.getMessage()), List.of());
    }

    /** The solver's faults, for the problem at the pointer {@code base}. */
    public static ErrorReply of(InvalidProblem invalid, String base) {
        return of(invalid.faults().stream()
                .map(fault -> new Fault(base + "/" + fault.field(), fault.detail()))
                .toList());
    }

    public static ErrorReply of(List<Fault> faults) {
        StringBuilder detail = new StringBuilder(faults.size() > 1 ? faults.size() + " faults." : "");
        for (Fault fault : faults.subList(0, Math.min(faults.size(), FAULTS_IN_DETAIL))) {
            detail.append(detail.isEmpty() ? "" : " ")
                    .append(fault.pointer().isEmpty() ? "" : fault.pointer().substring(1) + ": ")
                    .append(fault.detail())
                    .append(fault.detail().endsWith(".") || fault.detail().endsWith("?") ? "" : ".");
        }
        if (faults.size() > FAULTS_IN_DETAIL) {
            detail.append(" The rest are in errors.");
        }
        ErrorCode code = ErrorCode.INVALID_REQUEST;
        return of(code.status(), code.name(), detail.toString(), List.copyOf(faults));
    }
}
