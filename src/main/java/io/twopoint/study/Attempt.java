package io.twopoint.study;

import io.twopoint.core.InvalidProblem;
import io.twopoint.core.SolveFailure;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Work that may fail without spoiling the rest of a study. Exactly one of the two parts is there. */
public record Attempt<T>(@Nullable T result, @Nullable RuntimeException failure) {
    /** Keeps a {@link SolveFailure} or an {@link InvalidProblem}; running out of time or memory ends the study. */
    public static <T> Attempt<T> of(Supplier<T> work) {
        try {
            return new Attempt<>(work.get(), null);
        } catch (SolveFailure | InvalidProblem failure) {
            return new Attempt<>(null, failure);
        }
    }

    /** Goes on from a result, or passes the failure along. */
    <R> Attempt<R> then(Function<T, R> next) {
        return result == null ? new Attempt<>(null, failure) : of(() -> next.apply(result));
    }
}
