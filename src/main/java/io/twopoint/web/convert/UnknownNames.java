package io.twopoint.web.convert;

import io.twopoint.expression.parse.Mention;
import io.twopoint.expression.parse.NameIndex;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds the unknowns of a request from how its equations use names, before any text is parsed. */
final class UnknownNames {
    private final Texts texts;
    private final NameIndex definitions;
    private final NameIndex tables;
    private final NameIndex constants;
    private final NameIndex variable;

    /** In order of first appearance, each with the most primes that it carries. */
    private final Map<String, Integer> primed = new LinkedHashMap<>();

    /** Names with no meaning yet inside a differentiated bracket, as h in (h^2)''. */
    private final Set<String> inBrackets = new LinkedHashSet<>();

    private final Set<String> visited = new HashSet<>();
    private final Set<String> differentiatedDefinitions = new HashSet<>();
    private boolean mentionsU;
    private boolean bracketsHoldI;

    private UnknownNames(Texts texts) {
        this.texts = texts;
        this.definitions = new NameIndex(texts.definitions().keySet());
        this.tables = new NameIndex(texts.tableNames());
        this.constants = new NameIndex(texts.parameterNames());
        this.variable = new NameIndex(List.of(texts.variable()));
    }

    /** Those that are listed, and then those that are differentiated. There is at least one. */
    static List<String> of(Texts texts, List<String> listed) {
        UnknownNames search = new UnknownNames(texts);
        texts.equations().forEach(equation -> search.scan(equation, false));
        // An i in a bracket is the imaginary unit, unless it is needed as an unknown.
        search.bracketsHoldI = search.inBrackets.remove("i");
        return texts.equations().size() > 1 ? search.several(listed) : List.of(search.single(listed));
    }

    /** The recursion is as deep as a chain of definitions is long, and takes each up at most twice. */
    private void scan(String text, boolean differentiated) {
        for (Mention mention : texts.mentions(text)) {
            String name = mention.name();
            boolean inBracket = differentiated || mention.differentiated();
            Optional<String> definition = definitions.find(name);
            if (definition.isPresent()) {
                boolean primes = inBracket || mention.primes() > 0;
                if ((primes ? differentiatedDefinitions : visited).add(definition.get())) {
                    scan(texts.definitions().getOrDefault(definition.get(), ""), primes);
                }
            } else if (mention.primes() > 0 && !(mention.called() && tables.has(name))) {
                primed.merge(name, mention.primes(), Math::max);
            } else if (inBracket && !mention.isBuiltIn() && !isDeclared(name)) {
                inBrackets.add(name);
            }
            mentionsU |= name.equals("u");
        }
    }

    private boolean isDeclared(String name) {
        return constants.has(name) || tables.has(name) || variable.has(name);
    }

    /** A declared name is taken only if there is no other, and the clash is then reported where it was declared. */
    private String single(List<String> listed) {
        if (!listed.isEmpty()) {
            return listed.get(0);
        } else if (primed.size() == 1) {
            return primed.keySet().iterator().next();
        }
        Comparator<String> likelier = Comparator.comparing((String name) -> !isDeclared(name))
                .thenComparing(name -> primed.getOrDefault(name, 0));
        return primed.keySet().stream()
                .max(likelier)
                .or(() -> mentionsU && !isDeclared("u")
                        ? Optional.empty()
                        : inBrackets.stream()
                                .findFirst()
                                .or(() -> Optional.of("i").filter(name -> bracketsHoldI)))
                .orElse("u");
    }

    private List<String> several(List<String> listed) {
        List<String> names = new ArrayList<>(listed);
        int wanted = texts.equations().size();
        // Twice as many as there are equations are enough to show that the count is wrong.
        primed.keySet().stream()
                .filter(name -> !constants.has(name))
                .limit(2L * wanted)
                .forEach(name -> addIfNew(name, names));
        List<String> more = new ArrayList<>(names);
        inBrackets.stream().limit(2L * wanted).forEach(name -> addIfNew(name, more));
        if (bracketsHoldI && more.size() < wanted) {
            addIfNew("i", more);
        }
        // If these are too many, some are parameters that lack values, and nothing tells which.
        List<String> found = more.size() <= wanted ? more : names;
        return found.isEmpty() ? List.of("u") : found;
    }

    private static void addIfNew(String name, List<String> names) {
        if (!new NameIndex(names).has(name)) {
            names.add(name);
        }
    }
}
