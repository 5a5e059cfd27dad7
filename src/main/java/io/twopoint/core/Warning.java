package io.twopoint.core;

import java.util.List;

/**
 * A reason to doubt an answer. The message says what to change.
 *
 * @param guess equally spaced values from which Newton's method reaches another solution; empty if none is known
 */
public record Warning(Code code, String message, List<Double> guess) {
    public Warning(Code code, String message) {
        this(code, message, List.of());
    }

    /** The names are part of the HTTP contract. */
    public enum Code {
        PECLET_EXCEEDED,
        OSCILLATING,
        LAYER_UNRESOLVED,
        ILL_CONDITIONED,
        ESTIMATE_UNRELIABLE,
        EXACT_MISMATCH,
        SAMPLE_COUNT,
        BRANCH_LOST,
        BRANCH_CUT_SHORT,
        OTHER_SOLUTIONS,
        UNUSED_INPUT,
        FEWER_MODES,
        NOT_IDENTIFIABLE
    }

    /** Where the way to every solution is pointed out. */
    public static final String SEE_BRANCHES =
            "POST /api/v1/branches follows a parameter round its folds, and lists every solution on the way.";

    /** For a path that could not be traced to its end. */
    public static Warning branchLost(String parameter, double last) {
        return new Warning(
                Code.BRANCH_LOST,
                "The solution could be followed only to " + parameter + " = " + Numbers.brief(last)
                        + ", beyond which its branch may turn back. This one solves the problem, but may lie on another branch. Stop short of that value, or give a guess to choose the branch. "
                        + SEE_BRANCHES);
    }
}
