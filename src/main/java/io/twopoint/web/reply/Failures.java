package io.twopoint.web.reply;

import io.twopoint.core.InvalidProblem;
import io.twopoint.core.SolveFailure;
import io.twopoint.study.Attempt;
import io.twopoint.web.error.ErrorReply;
import org.jspecify.annotations.Nullable;

/** Puts the failure of one part of a study in the form that the whole request's would have. */
final class Failures {
    private Failures() {}

    static @Nullable ErrorReply of(Attempt<?> attempt) {
        if (attempt.failure() instanceof SolveFailure failure) {
            return ErrorReply.of(failure);
        }
        return attempt.failure() instanceof InvalidProblem invalid ? ErrorReply.of(invalid, "/problem") : null;
    }
}
