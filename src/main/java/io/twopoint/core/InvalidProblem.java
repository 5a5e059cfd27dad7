package io.twopoint.core;

import java.util.List;

/** Faults in a problem's statement that show once its parameters have values. */
public final class InvalidProblem extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** One fault, with the name of the request field that holds it, such as {@code left}. */
    public record Fault(String field, String detail) {}

    private final transient List<Fault> faults;

    public InvalidProblem(List<Fault> faults) {
        super(faults.get(0).detail(), null, false, false);
        this.faults = List.copyOf(faults);
    }

    public InvalidProblem(String field, String detail) {
        this(List.of(new Fault(field, detail)));
    }

    public List<Fault> faults() {
        return faults;
    }
}
