package io.twopoint.problem;

import io.twopoint.core.Numbers;

/**
 * Solve with the parameter at {@code from}, then step to its value in the problem.
 *
 * @param isShort whether the whole way is worth trying in one stride, as between the values of a sweep
 */
public record Continuation(String parameter, double from, boolean isShort) {
    public Continuation(String parameter, double from) {
        this(parameter, from, false);
    }

    /** At the share t of the way. */
    public double valueAt(double t, Problem problem) {
        double to = problem.parameters().getOrDefault(parameter, from);
        double logRatio = logRatio(problem);
        return t == 1 ? to : logRatio != 0 ? from * Math.exp(t * logRatio) : from + t * (to - from);
    }

    /** A factor of 10, or a quarter of the way. */
    public double firstStride(Problem problem) {
        double logRatio = logRatio(problem);
        return logRatio != 0 ? Math.min(1, Math.log(10) / Math.abs(logRatio)) : isShort ? 1 : 0.25;
    }

    /** A parameter that changes by orders of magnitude is stepped in its logarithm. For any other this is 0. */
    private double logRatio(Problem problem) {
        double logRatio = Math.log(problem.parameters().getOrDefault(parameter, from) / from);
        return Double.isFinite(logRatio) && Math.abs(logRatio) > 2 ? logRatio : 0;
    }

    public String failedAtStart() {
        return "That was at the start of the continuation, " + parameter + " = " + Numbers.brief(from)
                + ". Start from a value at which the problem is nearly linear, or give a guess.";
    }

    public String failedAfter(double t, Problem problem) {
        return "The last value that solved was " + parameter + " = " + Numbers.brief(valueAt(t, problem))
                + ", on the way from " + Numbers.brief(from) + " to " + Numbers.brief(valueAt(1, problem))
                + ". The solution turns back, ends or stops being smooth there. Ask for a value short of it, or give a guess on another branch.";
    }
}
