package io.twopoint.web.convert;

import io.twopoint.expression.Expr;
import io.twopoint.expression.Interpolation;
import io.twopoint.expression.Table;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.expression.parse.ExpressionException;
import io.twopoint.expression.parse.Names;
import io.twopoint.expression.parse.Parser;
import io.twopoint.expression.parse.Scope;
import io.twopoint.web.error.Echo;
import io.twopoint.web.error.Faults;
import io.twopoint.web.request.ProblemDto;
import io.twopoint.web.request.TableDto;
import io.twopoint.web.settings.Limits;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The names that a problem declares, and the reading of texts that use them. A declaration with a fault still gets a
 * stand-in value, so that the expressions which use it can be checked too.
 */
final class Declarations {
    private static final Table STAND_IN =
            Table.of(new double[] {-1e300, 1e300}, new double[] {1, 1}, Interpolation.LINEAR);

    private final Scope scope;
    private final Map<String, Double> parameters = new LinkedHashMap<>();
    private final List<Expr> parsed = new ArrayList<>();
    private final List<String> unreadable = new ArrayList<>();

    /** @param varied a parameter that a study gives values to, so that the problem need not */
    Declarations(ProblemDto dto, Map<String, Double> varied, Limits limits, Faults faults) {
        String unknown = dto.equation() == null ? "u" : Parser.unknownIn(clipped(dto.equation(), limits));
        String variable = variable(dto.variable(), unknown, faults.at("variable"));
        Map<String, String> taken = new HashMap<>();
        taken.put(Names.normalize(variable), "the variable");
        taken.put(Names.normalize(unknown), "the unknown");
        Map<String, Table> tables = tables(dto, new HashMap<>(taken), limits, faults.at("tables"));
        if (dto.parameters() != null) {
            for (Map.Entry<String, @Nullable Double> entry : dto.parameters().entrySet()) {
                if (claim(entry.getKey(), "another parameter", taken, faults.at("parameters"))) {
                    parameters.put(entry.getKey(), Objects.requireNonNullElse(entry.getValue(), 1.0));
                }
            }
        }
        varied.forEach((name, value) -> {
            if (Names.fault(name).isEmpty() && !taken.containsKey(Names.normalize(name))) {
                parameters.put(name, value);
            }
        });
        scope = new Scope(
                variable, unknown, parameters.keySet(), tables, limits.expressionLength(), limits.expressionDepth());
    }

    private static String clipped(String text, Limits limits) {
        return text.substring(0, Math.min(text.length(), limits.expressionLength()));
    }

    private static String variable(@Nullable String given, String unknown, Faults faults) {
        String name = given == null ? "x" : given;
        Optional<String> fault = Names.fault(name);
        if (fault.isPresent()) {
            faults.add(fault.get());
            return "x";
        } else if (Names.normalize(name).equals(Names.normalize(unknown))) {
            faults.add(Echo.quote(name) + " is the unknown, so give the variable another name, such as \"t\".");
            return name + "'"; // no text can spell this, so the name keeps meaning the unknown
        }
        return name;
    }

    private static Map<String, Table> tables(ProblemDto dto, Map<String, String> taken, Limits limits, Faults faults) {
        Map<String, Table> tables = new HashMap<>();
        if (dto.tables() != null) {
            for (Map.Entry<String, @Nullable TableDto> entry : dto.tables().entrySet()) {
                TableDto given = entry.getValue();
                Table table = given == null ? null : Tables.read(given, limits, faults.at(entry.getKey()));
                if (claim(entry.getKey(), "another table", taken, faults)) {
                    tables.put(entry.getKey(), table == null ? STAND_IN : table);
                }
            }
        }
        return tables;
    }

    private static boolean claim(String name, String role, Map<String, String> taken, Faults faults) {
        Optional<String> fault = Names.fault(name)
                .or(() -> Optional.ofNullable(taken.putIfAbsent(Names.normalize(name), role))
                        .map(owner -> Echo.quote(name) + " already names " + owner + ". Choose another name."));
        fault.ifPresent(faults.at(name)::add);
        return fault.isEmpty();
    }

    String unknown() {
        return scope.unknown();
    }

    Map<String, Double> parameters() {
        return parameters;
    }

    /** Null if the text has a fault, which is then noted. */
    @Nullable
    Expr parse(String text, BiFunction<String, Scope, Expr> grammar, Faults faults) {
        try {
            Expr expr = grammar.apply(text, scope);
            parsed.add(expr);
            return expr;
        } catch (ExpressionException e) {
            faults.add(String.valueOf(e.getMessage()), e.position());
            unreadable.add(text);
            return null;
        }
    }

    /** Whether any text so far depends on the parameter, or has a fault and holds its name. */
    boolean mayBeUsed(String parameter) {
        return unreadable.stream().anyMatch(text -> text.contains(parameter))
                || Trees.nodes(parsed, Trait.PARAMETER).contains(new Expr.Parameter(parameter));
    }

    static String noSuchParameter(String name, Collection<String> declared) {
        return "There is no parameter " + Echo.quote(name) + ". "
                + (declared.isEmpty()
                        ? "Name a constant that the problem's expressions use, and give it a value in parameters."
                        : Echo.suggest(name, declared));
    }
}
