package io.twopoint.web.convert;

import io.twopoint.expression.parse.Mention;
import io.twopoint.expression.parse.NameIndex;
import io.twopoint.expression.parse.Names;
import io.twopoint.expression.parse.Scope;
import io.twopoint.expression.parse.TypedText;
import io.twopoint.web.request.ProblemDto;
import io.twopoint.web.request.TextValue;
import io.twopoint.web.settings.Limits;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Every text of a problem, with the names in it. It needs no text to be free of faults. */
final class TypedFields {
    /** More than an editor could offer. Any others still show as faults. */
    private static final int MAX_MISSING = 100;

    private static final String UPWIND_FUNCTION = "/upwindFunction";

    private final Scope scope;
    private final NameIndex declared;

    private final Map<String, TypedText> readable = new LinkedHashMap<>();
    private final Set<Mention> mentions = new LinkedHashSet<>();
    private final boolean allReadable;

    /** @param texts by JSON pointer */
    TypedFields(Map<String, String> texts, Scope scope) {
        this.scope = scope;
        List<String> names = new ArrayList<>(scope.unknowns());
        names.add(scope.variable());
        names.addAll(scope.parameters());
        names.addAll(scope.tables().keySet());
        names.addAll(scope.definitions().keySet());
        this.declared = new NameIndex(names);
        texts.forEach(this::read);
        this.allReadable = readable.size() == texts.size();
    }

    /** By JSON pointer, those that are not blank. Each list is cut at its limit. */
    static Map<String, String> textsOf(ProblemDto dto, Limits limits) {
        Map<String, String> texts = new LinkedHashMap<>();
        add("/equation", dto.equation(), texts);
        addEach("/equations", dto.equations(), limits.equations(), texts);
        add("/diffusion", dto.diffusion(), texts);
        add("/advection", dto.advection(), texts);
        add("/reaction", dto.reaction(), texts);
        add("/source", dto.source(), texts);
        addNamed("/definitions", dto.definitions(), limits.definitions(), texts);
        addEach("/domain", dto.domain(), 2, texts);
        add("/left", dto.left(), texts);
        add("/right", dto.right(), texts);
        addEach("/conditions", dto.conditions(), limits.conditions(), texts);
        add("/guess", dto.guess(), texts);
        addNamed("/guesses", dto.guesses(), limits.equations(), texts);
        add("/exact", dto.exact(), texts);
        addNamed("/outputs", dto.outputs(), limits.outputs(), texts);
        add(UPWIND_FUNCTION, dto.upwindFunction(), texts);
        return texts;
    }

    private static void addEach(String pointer, @Nullable List<?> entries, int most, Map<String, String> texts) {
        for (int k = 0; entries != null && k < Math.min(entries.size(), most); k++) {
            add(pointer + "/" + k, entries.get(k), texts);
        }
    }

    private static void addNamed(
            String pointer,
            @Nullable Map<String, ? extends @Nullable Object> entries,
            int most,
            Map<String, String> texts) {
        if (entries != null) {
            entries.keySet().stream()
                    .limit(most)
                    .filter(name -> Names.fault(name).isEmpty())
                    .forEach(name -> add(pointer + "/" + name, entries.get(name), texts));
        }
    }

    private static void add(String pointer, @Nullable Object field, Map<String, String> texts) {
        String text = field instanceof TextValue value ? value.text() : field instanceof String plain ? plain : "";
        if (!text.isBlank()) {
            texts.put(pointer, text);
        }
    }

    private void read(String pointer, String text) {
        TypedText.of(text, scope, declared::has).ifPresent(typed -> readable.put(pointer, typed));
        String word = pointer.equals(UPWIND_FUNCTION) ? "Pe" : pointer.startsWith("/conditions/") ? "periodic" : "";
        Mention.in(text.substring(0, Math.min(text.length(), scope.maxLength())), scope.variable(), declared::has)
                .stream()
                .filter(mention -> !mention.name().equals(word) || declared.has(word))
                .forEach(mentions::add);
    }

    Optional<TypedText> at(String pointer) {
        return Optional.ofNullable(readable.get(pointer));
    }

    /** By JSON pointer, for each text that keeps to the grammar. */
    Map<String, String> mathMl() {
        Map<String, String> typeset = new LinkedHashMap<>();
        readable.forEach((pointer, typed) -> typeset.put(pointer, typed.toMathMl()));
        return typeset;
    }

    /** The names that are used as numbers and have no meaning, each in its first spelling. */
    List<String> missing() {
        List<String> missing = new ArrayList<>();
        for (Mention mention : mentions) {
            String name = mention.name();
            if (missing.size() < MAX_MISSING
                    && mention.needsValue()
                    && !declared.has(name)
                    && Names.fault(name).isEmpty()
                    && !new NameIndex(missing).has(name)) {
                missing.add(name);
            }
        }
        return missing;
    }

    /** Those of these parameters that no text uses. None while a text is unfinished, since that may yet use them. */
    List<String> unused(Collection<String> parameters) {
        if (!allReadable) {
            return List.of();
        }
        Set<String> unused = new LinkedHashSet<>(parameters);
        unused.retainAll(scope.parameters());
        mentions.stream()
                .filter(mention -> !mention.called() || !Mention.isFunction(mention.name()))
                .forEach(mention -> declared.find(mention.name()).ifPresent(unused::remove));
        return List.copyOf(unused);
    }
}
