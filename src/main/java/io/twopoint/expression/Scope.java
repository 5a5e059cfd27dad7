package io.twopoint.expression;

import java.util.Map;
import java.util.Set;

/**
 * The names that a text may use, spelled as the caller declared them, and the limits on its size.
 *
 * @param unknown {@code u}, or what {@link Parser#unknownIn} found in the equation
 */
public record Scope(
        String variable,
        String unknown,
        Set<String> parameters,
        Map<String, Table> tables,
        int maxLength,
        int maxDepth) {

    /** x, u and these parameters, with the default limits. */
    public static Scope of(String... parameters) {
        return new Scope("x", "u", Set.of(parameters), Map.of(), 10_000, 200);
    }

    /** For a function of something else, such as κ of {@code Pe}. */
    public Scope withVariable(String name) {
        return new Scope(name, unknown, parameters, tables, maxLength, maxDepth);
    }

    public Scope withUnknown(String name) {
        return new Scope(variable, name, parameters, tables, maxLength, maxDepth);
    }
}
