package io.twopoint.web.convert;

import io.twopoint.expression.Expr;
import io.twopoint.expression.Interpolation;
import io.twopoint.expression.Table;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.expression.parse.NameIndex;
import io.twopoint.expression.parse.Names;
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
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The names that a problem declares: its variable, unknowns, definitions, tables and parameters. A declaration with a
 * fault still gets a stand-in value, so that the expressions which use it can be checked too.
 */
final class Declarations {
    private static final Table STAND_IN =
            Table.of(new double[] {-1e300, 1e300}, new double[] {1, 1}, Interpolation.LINEAR);

    private final Texts texts;
    private final Definitions definitions;
    private final Map<String, Double> parameters = new LinkedHashMap<>();
    private final List<String> solveFor = new ArrayList<>();
    private Scope scope;

    /** @param varied a parameter that a study gives values to, so that the problem need not */
    Declarations(ProblemDto dto, Map<String, Double> varied, Limits limits, Faults faults) {
        texts = new Texts(dto, varied.keySet(), limits, faults);
        List<String> unknowns = UnknownNames.of(texts, listedUnknowns(dto, faults.at("unknowns")));
        String variable = variable(dto.variable(), unknowns, faults.at("variable"));
        Map<String, String> taken = new HashMap<>();
        taken.put(Names.normalize(variable), "the variable");
        unknowns.forEach(name -> taken.put(Names.normalize(name), unknowns.size() == 1 ? "the unknown" : "an unknown"));
        definitions = new Definitions(texts, definitionNames(dto, taken, faults.at("definitions")));
        Map<String, Table> tables = tables(dto, new HashMap<>(taken), limits, faults.at("tables"));
        declareParameters(dto, varied, taken, faults);
        // The domain may use definitions and they may integrate over it, so they are read before it, and again after.
        scope = definitions.addTo(
                new Scope(
                        variable,
                        unknowns,
                        parameters.keySet(),
                        tables,
                        Map.of(),
                        Expr.ZERO,
                        Expr.ONE,
                        limits.expressionLength(),
                        limits.expressionDepth(),
                        texts.mayBeComplex(dto)),
                faults.at("definitions"));
    }

    /** From here on, an integral with no limits is over this domain. */
    void setDomain(Domain domain, Faults faults) {
        scope = scope.withDomain(domain.start(), domain.end());
        if (!faults.at("definitions").any()
                && Trees.anyHas(List.copyOf(scope.definitions().values()), Trait.FUNCTIONAL)) {
            scope = definitions.addTo(scope, faults.at("definitions"));
        }
    }

    private List<String> listedUnknowns(ProblemDto dto, Faults faults) {
        List<String> given = Objects.requireNonNullElse(dto.unknowns(), List.of());
        List<String> listed = new ArrayList<>();
        Map<String, String> taken = new HashMap<>();
        for (int k = 0; k < given.size(); k++) {
            if (claim(given.get(k), "another unknown", taken, faults.at(k))) {
                listed.add(given.get(k));
            }
        }
        if (listed.size() > Math.max(1, texts.equations().size())) {
            faults.add("There are more unknowns than equations. Give one equation for each, in the field equations.");
        }
        return listed;
    }

    private static List<String> definitionNames(ProblemDto dto, Map<String, String> taken, Faults faults) {
        List<String> names = new ArrayList<>();
        for (String name :
                dto.definitions() == null ? Set.<String>of() : dto.definitions().keySet()) {
            if (claim(name, "a definition", taken, faults.at(name))) {
                names.add(name);
            }
        }
        return names;
    }

    private void declareParameters(
            ProblemDto dto, Map<String, Double> varied, Map<String, String> taken, Faults faults) {
        if (dto.parameters() != null) {
            for (Map.Entry<String, @Nullable Double> entry : dto.parameters().entrySet()) {
                if (claim(
                        entry.getKey(),
                        "another parameter",
                        taken,
                        faults.at("parameters").at(entry.getKey()))) {
                    parameters.put(entry.getKey(), Objects.requireNonNullElse(entry.getValue(), 1.0));
                }
            }
        }
        List<String> sought = Objects.requireNonNullElse(dto.solveFor(), List.of());
        NameIndex given = new NameIndex(parameters.keySet());
        for (int k = 0; k < sought.size(); k++) {
            String name = Names.fault(sought.get(k)).isPresent()
                    ? sought.get(k)
                    : given.find(sought.get(k)).orElse(sought.get(k));
            Faults here = faults.at("solveFor").at(k);
            if (solveFor.contains(name)) {
                here.add("The name is listed twice. Keep one.");
            } else if (varied.containsKey(name)) {
                here.add(Echo.quote(name) + " cannot be both found and given values. Vary another parameter.");
            } else if (parameters.containsKey(name) || claim(name, "another parameter", taken, here)) {
                parameters.putIfAbsent(name, 1.0);
                solveFor.add(name);
            }
        }
        varied.forEach((name, value) -> {
            if (Names.fault(name).isEmpty() && !taken.containsKey(Names.normalize(name))) {
                parameters.put(name, value);
            }
        });
    }

    private static String variable(@Nullable String given, List<String> unknowns, Faults faults) {
        String name = given == null ? "x" : given;
        Optional<String> fault = Names.fault(name);
        if (fault.isPresent()) {
            faults.add(fault.get());
            return "x";
        } else if (isAmong(name, unknowns)) {
            faults.add(Echo.quote(name) + " is the unknown, so give the variable another name, such as \"t\".");
            return name + "'"; // No text can spell this, so the name keeps meaning the unknown.
        }
        return name;
    }

    private static boolean isAmong(String name, List<String> names) {
        for (String other : names) {
            if (Names.normalize(other).equals(Names.normalize(name))) {
                return true;
            }
        }
        return false;
    }

    private static Map<String, Table> tables(ProblemDto dto, Map<String, String> taken, Limits limits, Faults faults) {
        Map<String, Table> tables = new LinkedHashMap<>();
        if (dto.tables() != null) {
            for (Map.Entry<String, @Nullable TableDto> entry : dto.tables().entrySet()) {
                TableDto given = entry.getValue();
                Table table = given == null ? null : Tables.read(given, limits, faults.at(entry.getKey()));
                if (claim(entry.getKey(), "another table", taken, faults.at(entry.getKey()))) {
                    tables.put(entry.getKey(), table == null ? STAND_IN : table);
                }
            }
        }
        return tables;
    }

    /** Takes the name for this role. If it is invalid or already taken, notes a fault and returns false. */
    private static boolean claim(String name, String role, Map<String, String> taken, Faults faults) {
        Optional<String> fault = Names.fault(name)
                .or(() -> Optional.ofNullable(taken.putIfAbsent(Names.normalize(name), role))
                        .map(owner -> Echo.quote(name) + " already names " + owner + ". Choose another name."));
        fault.ifPresent(faults::add);
        return fault.isEmpty();
    }

    Scope scope() {
        return scope;
    }

    Texts texts() {
        return texts;
    }

    Definitions definitions() {
        return definitions;
    }

    List<String> unknowns() {
        return scope.unknowns();
    }

    /** A parameter of {@link #solveFor} has its starting value here. */
    Map<String, Double> parameters() {
        return parameters;
    }

    List<String> solveFor() {
        return solveFor;
    }

    /** Whether the expression holds a parameter that is to be found. */
    boolean dependsOnSolveFor(Expr expr) {
        return Trees.nodes(List.of(expr), Trait.PARAMETER).stream()
                .anyMatch(node -> node instanceof Expr.Parameter parameter && solveFor.contains(parameter.name()));
    }

    /** Returns the declared spelling of a parameter that is not to be found, or notes a fault and returns null. */
    @Nullable
    String givenParameter(String name, Faults faults) {
        Optional<String> found =
                Names.fault(name).isPresent() ? Optional.empty() : new NameIndex(parameters.keySet()).find(name);
        if (found.isEmpty()) {
            faults.add(noSuchParameter(name, parameters.keySet()));
        } else if (solveFor.contains(found.get())) {
            faults.add(
                    Echo.quote(name) + " is in solveFor, so it is a result and not an input. Name another parameter.");
            return null;
        }
        return found.orElse(null);
    }

    static String noSuchParameter(String name, Collection<String> declared) {
        return "There is no parameter " + Echo.quote(name) + ". "
                + (declared.isEmpty()
                        ? "Name a constant that the problem's expressions use, and give it a value in parameters."
                        : Echo.suggest(name, declared));
    }
}
