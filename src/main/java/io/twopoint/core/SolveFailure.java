package io.twopoint.core;

/** A well-formed problem that gets no answer. The message names the cause and the remedy. */
public final class SolveFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The names are part of the HTTP contract. */
    public enum Code {
        NOT_FINITE,
        DEGENERATE_DIFFUSION,
        NO_UNIQUE_SOLUTION,
        TOLERANCE_NOT_MET,
        NOT_CONVERGED,
        OUTSIDE_TABLE
    }

    private final Code code;

    public SolveFailure(Code code, String message) {
        super(message, null, false, false); // Newton's method meets these routinely, so they carry no stack trace
        this.code = code;
    }

    public Code code() {
        return code;
    }
}
