package io.twopoint.diagnostics;

/** A reason to doubt an answer. The message says what to change. */
public record Warning(Code code, String message) {
    /** The names are part of the HTTP contract. */
    public enum Code {
        PECLET_EXCEEDED,
        OSCILLATING,
        LAYER_UNRESOLVED,
        ILL_CONDITIONED,
        ESTIMATE_UNRELIABLE,
        EXACT_MISMATCH,
        SAMPLE_COUNT
    }
}
