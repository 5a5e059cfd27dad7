package io.twopoint.continuation;

import io.twopoint.core.Numbers;
import io.twopoint.core.Warning;

/**
 * The values of a parameter along a continuation, as t runs from 0 to 1. One that changes by orders of magnitude is
 * stepped evenly in its logarithm.
 *
 * @param isShort whether the whole way is worth trying in one step, as between the values of a sweep
 */
public record ParameterPath(String name, double from, double to, boolean isShort) {
    double valueAt(double t) {
        double logRatio = logRatio();
        return t == 1 ? to : logRatio != 0 ? from * Math.exp(t * logRatio) : from + t * (to - from);
    }

    /** A factor of 10, or a quarter of the way. */
    double firstStep() {
        double logRatio = logRatio();
        return logRatio != 0 ? Math.min(1, Math.log(10) / Math.abs(logRatio)) : isShort ? 1 : 0.25;
    }

    /** Zero for a parameter that is stepped evenly in itself. */
    private double logRatio() {
        double logRatio = Math.log(to / from);
        return Double.isFinite(logRatio) && Math.abs(logRatio) > 2 ? logRatio : 0;
    }

    String failedAtStart() {
        return "That was at the start of the continuation, " + name + " = " + Numbers.brief(from)
                + ". Start from a value at which the problem is nearly linear, or give a guess.";
    }

    String failedAfter(double t) {
        return "The last value that solved was " + name + " = " + Numbers.brief(valueAt(t))
                + ", on the way from " + Numbers.brief(from) + " to " + Numbers.brief(to)
                + ". The solution turns back, ends or stops being smooth there. Ask for a value short of it, or give a guess on another branch. "
                + Warning.SEE_BRANCHES;
    }
}
