package io.twopoint.web.convert;

import io.twopoint.expression.Expr;
import io.twopoint.expression.parse.ExpressionException;
import io.twopoint.expression.parse.NameIndex;
import io.twopoint.expression.parse.Parser;
import io.twopoint.expression.parse.Scope;
import io.twopoint.web.error.Faults;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The named parts of a request's formulas. Each is parsed after those that it uses, into one expression that all its uses share. */
final class Definitions {
    private final Texts texts;
    private final NameIndex index;

    /** The definitions that each one mentions, in the caller's order. */
    private final Map<String, Set<String>> uses = new LinkedHashMap<>();

    private final Set<String> faulty = new HashSet<>();

    /** @param names those that were accepted as names of definitions */
    Definitions(Texts texts, List<String> names) {
        this.texts = texts;
        this.index = new NameIndex(names);
        names.forEach(name -> uses.put(name, usedBy(text(name))));
    }

    private String text(String name) {
        return texts.definitions().getOrDefault(name, "");
    }

    private Set<String> usedBy(String text) {
        Set<String> used = new LinkedHashSet<>();
        texts.mentions(text).forEach(mention -> index.find(mention.name()).ifPresent(used::add));
        return used;
    }

    /** The scope with the definitions in it. One that has a fault, which is noted, gets a stand-in. */
    Scope addTo(Scope outer, Faults faults) {
        if (uses.isEmpty()) {
            return outer;
        }
        Map<String, Expr> parsed = new HashMap<>();
        uses.keySet().forEach(name -> parsed.put(name, Expr.ONE));
        Scope scope = outer.withDefinitions(parsed);
        faulty.clear();
        Set<String> waiting = new LinkedHashSet<>(uses.keySet());
        while (!waiting.isEmpty()) {
            Optional<String> ready = waiting.stream()
                    .filter(name -> Collections.disjoint(waiting, usesOf(name)))
                    .findFirst();
            if (ready.isEmpty()) {
                refuseCircle(waiting, faults);
                continue;
            }
            String name = ready.get();
            waiting.remove(name);
            if (!Collections.disjoint(faulty, usesOf(name))) {
                faulty.add(name);
                continue;
            }
            try {
                parsed.put(name, Parser.definition(text(name), scope));
            } catch (ExpressionException fault) {
                faulty.add(name);
                if (!faults.at(name).any()) {
                    faults.at(name).add(fault);
                }
            }
        }
        return scope;
    }

    private Set<String> usesOf(String name) {
        return uses.getOrDefault(name, Set.of());
    }

    /** Every waiting definition uses another that waits, so following the uses has to come round. */
    private void refuseCircle(Set<String> waiting, Faults faults) {
        List<String> path = new ArrayList<>();
        String name = waiting.iterator().next();
        while (!path.contains(name)) {
            path.add(name);
            name = usesOf(name).stream().filter(waiting::contains).findFirst().orElseThrow();
        }
        List<String> circle = path.subList(path.indexOf(name), path.size());
        faults.at(name)
                .add("A definition cannot use itself; for an implicit relation, add an unknown and an equation. Here "
                        + String.join(" uses ", circle) + " uses " + name + ".");
        faulty.addAll(circle);
        circle.forEach(waiting::remove);
    }

    /** Whether the text uses a definition that has a fault, so that its own faults could be mere consequences. */
    boolean anyFaultyIn(String text) {
        return !faulty.isEmpty() && !Collections.disjoint(faulty, usedBy(text));
    }
}
