package io.twopoint.web.convert;

import io.twopoint.expression.parse.Mention;
import io.twopoint.expression.parse.NameIndex;
import io.twopoint.expression.parse.Names;
import io.twopoint.web.error.Faults;
import io.twopoint.web.request.ProblemDto;
import io.twopoint.web.request.TextValue;
import io.twopoint.web.settings.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A request's equations and definitions as text, cut to the limits, with the names that each mentions. */
final class Texts {
    /** Bounds the memory of the parsed texts, which is spent before the solve is admitted. */
    static final int FULL_LENGTH_TEXTS = 50;

    /** Matches an i that is not part of a longer word. */
    private static final Pattern LONE_I = Pattern.compile("(?<!\\w)i(?![A-Za-z_])");

    private final String variable;
    private final List<String> equations;
    private final Map<String, String> definitions = new LinkedHashMap<>();
    private final Set<String> parameterNames = new HashSet<>();
    private final Set<String> tableNames;
    private final NameIndex declared;
    private final int maxLength;

    /** Refuses the request at once if a list is past its limit, since reading on could take long. */
    Texts(ProblemDto dto, Set<String> varied, Limits limits, Faults faults) {
        this.variable = dto.variable() == null || Names.fault(dto.variable()).isPresent() ? "x" : dto.variable();
        this.equations = dto.equations() != null
                ? dto.equations()
                : dto.equation() != null ? List.of(dto.equation()) : List.of();
        this.tableNames = valid(dto.tables() == null ? Set.of() : dto.tables().keySet());
        this.maxLength = limits.expressionLength();
        limit(equations, limits.equations(), "equations", faults);
        limit(dto.conditions(), limits.conditions(), "conditions", faults);
        limit(dto.outputs() == null ? null : dto.outputs().keySet(), limits.outputs(), "outputs", faults);
        if (dto.definitions() != null) {
            limit(dto.definitions().keySet(), limits.definitions(), "definitions", faults);
            for (String name : valid(dto.definitions().keySet())) {
                definitions.put(
                        name, Objects.requireNonNullElse(dto.definitions().get(name), ""));
            }
        }
        limitTotalLength(dto, faults);
        parameterNames.addAll(valid(varied));
        parameterNames.addAll(
                valid(dto.parameters() == null ? Set.of() : dto.parameters().keySet()));
        parameterNames.addAll(valid(dto.solveFor() == null ? List.of() : dto.solveFor()));
        List<String> all = new ArrayList<>(parameterNames);
        all.add(variable);
        all.addAll(tableNames);
        all.addAll(definitions.keySet());
        all.addAll(valid(dto.unknowns() == null ? List.of() : dto.unknowns()));
        this.declared = new NameIndex(all);
    }

    private static void limit(@Nullable Collection<String> entries, int most, String field, Faults faults) {
        if (entries != null && entries.size() > most) {
            faults.at(field)
                    .add("There are " + entries.size() + " " + field + ", and the limit is " + most + " (bvp.limits."
                            + field + ").");
            throw faults.refusal();
        }
    }

    private void limitTotalLength(ProblemDto dto, Faults faults) {
        List<@Nullable String> all = new ArrayList<>(equations);
        all.addAll(definitions.values());
        all.addAll(dto.conditions() == null ? List.of() : dto.conditions());
        if (dto.outputs() != null) {
            all.addAll(dto.outputs().values());
        }
        long total = 0;
        for (String text : all) {
            total += text == null ? 0 : Math.min(text.length(), maxLength);
        }
        if (total > (long) FULL_LENGTH_TEXTS * maxLength) {
            faults.add("The equations, definitions, conditions and outputs have " + total
                    + " characters in all, and the limit is " + FULL_LENGTH_TEXTS
                    + " times bvp.limits.expression-length. Send long data as tables.");
            throw faults.refusal();
        }
    }

    private static Set<String> valid(Collection<String> names) {
        Set<String> valid = new LinkedHashSet<>();
        for (String name : names) {
            if (Names.fault(name).isEmpty()) {
                valid.add(name);
            }
        }
        return valid;
    }

    String variable() {
        return variable;
    }

    /** Empty if the equation is given by its coefficients. */
    List<String> equations() {
        return equations;
    }

    Map<String, String> definitions() {
        return definitions;
    }

    Set<String> parameterNames() {
        return parameterNames;
    }

    Set<String> tableNames() {
        return tableNames;
    }

    /** Whether i stands for the imaginary unit in a field that can make the solution complex. */
    boolean mayBeComplex(ProblemDto dto) {
        List<@Nullable Object> fields = new ArrayList<>(Arrays.asList(
                dto.diffusion(), dto.advection(), dto.reaction(), dto.source(), dto.left(), dto.right(), dto.guess()));
        fields.addAll(equations);
        fields.addAll(definitions.values());
        fields.addAll(dto.conditions() == null ? List.of() : dto.conditions());
        if (dto.guesses() != null) {
            fields.addAll(dto.guesses().values());
        }
        for (Object field : fields) {
            String text = field instanceof TextValue value ? value.text() : field instanceof String typed ? typed : "";
            if (LONE_I.matcher(Names.normalize(cut(text))).find()) {
                return !declared.has("i");
            }
        }
        return false;
    }

    List<Mention> mentions(String text) {
        return Mention.in(cut(text), variable, declared::has);
    }

    /** The parser refuses a longer text, so the rest of it need not be searched. */
    private String cut(String text) {
        return text.substring(0, Math.min(text.length(), maxLength));
    }
}
