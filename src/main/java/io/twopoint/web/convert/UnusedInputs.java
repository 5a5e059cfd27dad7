package io.twopoint.web.convert;

import io.twopoint.core.Warning;
import io.twopoint.expression.parse.Mention;
import io.twopoint.expression.parse.NameIndex;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Inputs whose disuse suggests that the problem solved is not the one meant. A spare parameter alone does not. */
final class UnusedInputs {
    private UnusedInputs() {}

    /** @param read the request's texts, apart from its definitions */
    static List<Warning> among(Declarations names, List<String> read) {
        Set<String> tables = names.scope().tables().keySet();
        List<String> shadowed = new ArrayList<>();
        for (String name : names.parameters().keySet()) {
            if (Mention.isFunction(name) || tables.contains(name)) {
                shadowed.add(name);
            }
        }
        if (shadowed.isEmpty() && tables.isEmpty()) {
            return List.of();
        }
        Texts texts = names.texts();
        List<Mention> mentions = Stream.concat(read.stream(), texts.definitions().values().stream())
                .flatMap(text -> texts.mentions(text).stream())
                .distinct()
                .toList();
        return warnings(tables, shadowed, mentions, names.scope().variable());
    }

    /** @param shadowed the parameters that share their names with functions or tables */
    private static List<Warning> warnings(
            Set<String> tables, List<String> shadowed, List<Mention> mentions, String variable) {
        List<Warning> warnings = new ArrayList<>();
        Set<String> calledTables = found(tables, mentions, true);
        for (String table : tables) {
            if (!calledTables.contains(table)) {
                warnings.add(new Warning(
                        Warning.Code.UNUSED_INPUT,
                        "The table " + table + " is never called, so it has no effect. Call it as " + table + "("
                                + variable + "), or remove it."));
            }
        }
        Set<String> onlyCalled = found(shadowed, mentions, true);
        onlyCalled.removeAll(found(shadowed, mentions, false));
        for (String name : onlyCalled) {
            warnings.add(new Warning(
                    Warning.Code.UNUSED_INPUT,
                    "The parameter " + name + " has no effect: " + name + "(...) calls the "
                            + (tables.contains(name) ? "table" : "function") + " of that name. For a product, write "
                            + name + "*(...); otherwise remove the parameter."));
        }
        return warnings;
    }

    private static Set<String> found(Collection<String> names, List<Mention> mentions, boolean called) {
        NameIndex index = new NameIndex(names);
        Set<String> found = new LinkedHashSet<>();
        mentions.stream()
                .filter(mention -> mention.called() == called)
                .forEach(mention -> index.find(mention.name()).ifPresent(found::add));
        return found;
    }
}
