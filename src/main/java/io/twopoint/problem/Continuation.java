package io.twopoint.problem;

/**
 * The caller's wish to solve with a parameter at {@code from}, and then step it to its value in the problem.
 *
 * @param isShort whether the whole way is worth trying in one step, as between the values of a sweep
 */
public record Continuation(String parameter, double from, boolean isShort) {
    public Continuation(String parameter, double from) {
        this(parameter, from, false);
    }

    /** The value at which it ends. */
    public double target(Problem problem) {
        return problem.parameters().getOrDefault(parameter, from);
    }
}
