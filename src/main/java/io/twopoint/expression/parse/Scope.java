package io.twopoint.expression.parse;

import io.twopoint.expression.Expr;
import io.twopoint.expression.Table;
import io.twopoint.expression.Trait;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The names that a text may use, spelled as the caller declared them, and the limits on its size.
 *
 * @param unknowns in the order of {@link Expr.Unknown#index}
 * @param definitions named parts of formulas; every use of one shares its nodes
 * @param start with {@code end}, the limits of an integral over the whole domain
 * @param complex whether the unknowns and parameters may turn out to be complex
 */
public record Scope(
        String variable,
        List<String> unknowns,
        Set<String> parameters,
        Map<String, Table> tables,
        Map<String, Expr> definitions,
        Expr start,
        Expr end,
        int maxLength,
        int maxDepth,
        boolean complex) {
    /** For real unknowns and parameters. */
    public Scope(
            String variable,
            List<String> unknowns,
            Set<String> parameters,
            Map<String, Table> tables,
            Map<String, Expr> definitions,
            Expr start,
            Expr end,
            int maxLength,
            int maxDepth) {
        this(variable, unknowns, parameters, tables, definitions, start, end, maxLength, maxDepth, false);
    }

    /** One unknown on [0, 1], and no definitions. */
    public Scope(
            String variable,
            String unknown,
            Set<String> parameters,
            Map<String, Table> tables,
            int maxLength,
            int maxDepth) {
        this(variable, List.of(unknown), parameters, tables, Map.of(), Expr.ZERO, Expr.ONE, maxLength, maxDepth);
    }

    /** The first unknown, which messages use in their examples. */
    public String unknown() {
        return unknowns.get(0);
    }

    /** For a function of something else, such as κ of {@code Pe}. Definitions that hold the old variable drop out. */
    public Scope withVariable(String name) {
        Map<String, Expr> constants = new HashMap<>(definitions);
        constants.values().removeIf(definition -> definition.has(Trait.COORDINATE));
        return new Scope(name, unknowns, parameters, tables, constants, start, end, maxLength, maxDepth, complex);
    }

    public Scope withDefinitions(Map<String, Expr> named) {
        return new Scope(variable, unknowns, parameters, tables, named, start, end, maxLength, maxDepth, complex);
    }

    public Scope withDomain(Expr from, Expr to) {
        return new Scope(variable, unknowns, parameters, tables, definitions, from, to, maxLength, maxDepth, complex);
    }
}
