package io.twopoint.expression.parse;

import io.twopoint.expression.Table;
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

    /** For a function of something else, such as κ of {@code Pe}. */
    public Scope withVariable(String name) {
        return new Scope(name, unknown, parameters, tables, maxLength, maxDepth);
    }
}
