package io.twopoint.core;

import java.util.OptionalDouble;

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
    private final transient OptionalDouble reached;

    public SolveFailure(Code code, String message) {
        this(code, message, OptionalDouble.empty());
    }

    private SolveFailure(Code code, String message, OptionalDouble reached) {
        super(message, null, false, false); // Newton's method meets these routinely, so they carry no stack trace
        this.code = code;
        this.reached = reached;
    }

    public Code code() {
        return code;
    }

    /** For a continuation that stopped short, the last value of its parameter that solved. */
    public OptionalDouble reached() {
        return reached;
    }

    public SolveFailure afterReaching(double value) {
        return new SolveFailure(code, String.valueOf(getMessage()), OptionalDouble.of(value));
    }
}
