package io.twopoint.expression.parse;

import io.twopoint.expression.ComplexOperator;
import io.twopoint.expression.Elementary;
import io.twopoint.expression.Expr;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The built-in functions of numbers, by name. */
final class Functions {
    private static final Map<String, UnaryOperator<Expr>> OF_ONE_ARGUMENT = ofOneArgument();

    /** These have arguments of other kinds or numbers, which the {@link Interpreter} knows. */
    private static final Set<String> OTHERS = Set.of("min", "max", "if", "delta", "atan2", "integral");

    /**
     * A parameter with one of these names hides the function. The first release had the other functions, and there a name
     * before a bracket was the function even if a parameter shared it.
     */
    private static final Set<String> YIELDING = Set.of(
            "sec", "csc", "cot", "csch", "asinh", "acosh", "atanh", "atan2", "integral", "re", "im", "conj", "arg");

    private Functions() {}

    private static Map<String, UnaryOperator<Expr>> ofOneArgument() {
        Map<String, UnaryOperator<Expr>> functions = new HashMap<>();
        for (Elementary function : Elementary.values()) {
            if (function.isNamed()) {
                functions.put(function.name().toLowerCase(Locale.ROOT), function::of);
            }
        }
        functions.put("ln", Elementary.LOG::of);
        functions.put("sec", z -> Expr.ONE.over(Elementary.COS.of(z)));
        functions.put("csc", z -> Expr.ONE.over(Elementary.SIN.of(z)));
        functions.put("cot", z -> Elementary.COS.of(z).over(Elementary.SIN.of(z)));
        functions.put("csch", z -> Expr.ONE.over(Elementary.SINH.of(z)));
        functions.put("re", ComplexOperator.RE::of);
        functions.put("im", ComplexOperator.IM::of);
        functions.put("conj", ComplexOperator.CONJ::of);
        functions.put("arg", ComplexOperator.ARG::of);
        return Map.copyOf(functions);
    }

    static boolean has(String name) {
        return OF_ONE_ARGUMENT.containsKey(name) || OTHERS.contains(name);
    }

    static boolean yieldsToParameter(String name) {
        return YIELDING.contains(name);
    }

    static List<String> names() {
        return Stream.concat(OF_ONE_ARGUMENT.keySet().stream(), OTHERS.stream()).toList();
    }

    static Expr apply(String name, Expr argument) {
        return Objects.requireNonNull(OF_ONE_ARGUMENT.get(name)).apply(argument);
    }
}
