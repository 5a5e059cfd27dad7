package io.twopoint.newton;

/**
 * Solve with the parameter at {@code from}, then step to its value in the problem.
 *
 * @param isShort whether the whole way is worth trying in one stride, as between the values of a sweep
 */
public record Continuation(String parameter, double from, boolean isShort) {
    public Continuation(String parameter, double from) {
        this(parameter, from, false);
    }
}
