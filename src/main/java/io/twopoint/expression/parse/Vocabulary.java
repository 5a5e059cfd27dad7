package io.twopoint.expression.parse;

import io.twopoint.expression.Arithmetic;
import io.twopoint.expression.Construct;
import io.twopoint.expression.Elementary;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What the names in a text mean. The caller's own names win over the built-in ones. */
final class Vocabulary {
    private static final Map<String, Operator> FUNCTIONS = functions();

    private final Scope scope;
    private final Set<String> declared;

    Vocabulary(Scope scope) {
        this.scope = scope;
        this.declared = new HashSet<>(scope.parameters());
        declared.add(scope.variable());
        declared.add(scope.unknown());
    }

    private static Map<String, Operator> functions() {
        Map<String, Operator> functions = new HashMap<>();
        for (Elementary function : Elementary.values()) {
            if (function.isNamed()) {
                functions.put(function.name().toLowerCase(Locale.ROOT), function);
            }
        }
        functions.put("ln", Elementary.LOG);
        functions.put("min", Arithmetic.MIN);
        functions.put("max", Arithmetic.MAX);
        functions.put("if", Construct.IF);
        functions.put("delta", Construct.DELTA);
        return Map.copyOf(functions);
    }

    /** A name that no bracket follows. */
    Expr value(Token name) {
        return lookUp(name.text()).orElseThrow(() -> name.fault(unknownValue(name)));
    }

    private Optional<Expr> lookUp(String name) {
        Optional<String> own = Names.resolve(name, declared);
        if (own.isPresent()) {
            if (own.get().equals(scope.variable())) {
                return Optional.of(Expr.X);
            }
            return Optional.of(
                    own.get().equals(scope.unknown()) ? new Expr.Unknown(0, 0) : new Expr.Parameter(own.get()));
        }
        return switch (Names.spelledOut(name)) {
            case "pi" -> Optional.of(Expr.of(Math.PI));
            case "e" -> Optional.of(Expr.of(Math.E));
            default -> Optional.empty();
        };
    }

    private String unknownValue(Token name) {
        String text = name.text();
        String shown = name.shown();
        if (scope.tables().containsKey(text)) {
            return shown + " is a table; call it, as in " + shown + "(" + scope.variable() + ").";
        } else if (List.of("inf", "infinity", "nan").contains(text.toLowerCase(Locale.ROOT))) {
            return shown
                    + " is not supported; give a finite number. For a half-line, end the domain where u has settled.";
        } else if (text.equals("d" + scope.unknown()) || text.equals("d2" + scope.unknown())) {
            return "Write derivatives with primes: " + scope.unknown() + "' and " + scope.unknown() + "''.";
        }
        List<String> known = new ArrayList<>(declared);
        known.add("pi");
        Optional<String> meant = asProduct(text).or(() -> Spelling.nearest(text, known));
        if (meant.isEmpty() && FUNCTIONS.containsKey(text)) {
            return shown + " is a function; write " + shown + "(...), or give " + shown + " a value in parameters.";
        }
        return "Unknown name " + shown + ". "
                + meant.map(word -> "Did you mean " + word + "? If not, give").orElse("Give")
                + " it a value in parameters. The variable here is " + scope.variable() + ".";
    }

    /** kx may be k*x. */
    private Optional<String> asProduct(String text) {
        for (int cut = 1; cut < Math.min(text.length(), 16); cut++) {
            if (lookUp(text.substring(0, cut)).isPresent()
                    && lookUp(text.substring(cut)).isPresent()) {
                return Optional.of(text.substring(0, cut) + "*" + text.substring(cut));
            }
        }
        return Optional.empty();
    }

    /** A name before a bracket. */
    Operator function(Token name) {
        Optional<Operator> table =
                Names.resolve(name.text(), scope.tables().keySet()).map(scope.tables()::get);
        if (table.isPresent()) {
            return table.get();
        }
        Optional<Expr> value = lookUp(name.text());
        if (value.isPresent() && value.get() instanceof Expr.Unknown) {
            throw callOfUnknown(name);
        }
        String normal = Names.normalize(name.text());
        // γ(x) is a product if γ is declared, and in any case not Γ(x).
        String spelled = normal.equals("Γ") ? "gamma" : normal.equals("δ") && value.isEmpty() ? "delta" : normal;
        Operator function = FUNCTIONS.get(spelled);
        if (function != null) {
            return function;
        } else if (value.isPresent()) {
            throw name.fault(name.shown() + " is not a function; for a product, write " + name.shown() + "*(...).");
        }
        List<String> known = new ArrayList<>(FUNCTIONS.keySet());
        known.addAll(scope.tables().keySet());
        throw name.fault("Unknown function " + name.shown() + ". "
                + Spelling.nearest(name.text(), known)
                        .map(word -> "Did you mean " + word + "?")
                        .orElse("Use a built-in function, or define it in tables."));
    }

    ExpressionException callOfUnknown(Token name) {
        String u = name.shown();
        return name.fault("Write " + u + " or " + u + "' with no argument: a condition holds at its own end, and an"
                + " equation at every point. For a product, write " + u + "*(...).");
    }
}
