package io.twopoint.expression.parse;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds a declared name from any of its spellings. */
public final class NameIndex {
    private final Set<String> declared;
    private final Map<String, String> byLetters = new HashMap<>();
    private final Map<String, Set<String>> byGreek = new HashMap<>();

    public NameIndex(Collection<String> names) {
        this.declared = new HashSet<>(names);
    }

    /** The declared name with the same letters; or else the only one that is the same Greek letter, as eps is for ε. */
    public Optional<String> find(String name) {
        if (declared.contains(name)) {
            return Optional.of(name);
        } else if (declared.isEmpty()) {
            return Optional.empty();
        }
        if (byLetters.isEmpty()) { // most texts spell their names as they were declared, and never get here
            declared.forEach(this::enter);
        }
        String normal = Names.normalize(name);
        if (byLetters.containsKey(normal)) {
            return Optional.of(byLetters.get(normal));
        }
        Set<String> sameGreek = new HashSet<>(byGreek.getOrDefault(Names.spelledOut(name), Set.of()));
        String epsilon = normal.equals("ε") ? byLetters.get("eps") : normal.equals("eps") ? byLetters.get("ε") : null;
        if (epsilon != null) {
            sameGreek.add(epsilon);
        }
        return sameGreek.size() == 1 ? sameGreek.stream().findFirst() : Optional.empty();
    }

    public boolean has(String name) {
        return find(name).isPresent();
    }

    private void enter(String name) {
        byLetters.merge(Names.normalize(name), name, (one, other) -> one.compareTo(other) < 0 ? one : other);
        byGreek.computeIfAbsent(Names.spelledOut(name), spelled -> new HashSet<>())
                .add(name);
    }
}
