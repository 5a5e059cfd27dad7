package io.twopoint.core;

/**
 * The request's time is spent. It is deliberately not a {@link SolveFailure}, so a method that recovers from a
 * numerical failure by trying another cannot swallow it.
 */
public final class TimeLimitExceeded extends RuntimeException {
    /** Its code in the HTTP contract. */
    public static final String CODE = "TIME_LIMIT";

    private static final long serialVersionUID = 1;

    public TimeLimitExceeded(String message) {
        super(message, null, false, false);
    }
}
