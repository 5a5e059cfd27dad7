package io.twopoint.expression.parse;

import io.twopoint.expression.ComplexOperator;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Table;
import io.twopoint.expression.Trait;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the names in a text mean, and what to say of one that means nothing. The caller's names win over built-in ones. */
final class Vocabulary {
    private static final Set<String> INFINITY = Set.of("inf", "infinity", "∞");

    /** A shorter name that is one slip from a declared one is as likely to be a parameter that has no value yet. */
    private static final int MIN_CORRECTED_LENGTH = 3;

    private final String text;
    private final List<Token> tokens;
    private final Scope scope;
    private final Role role;
    private final List<String> declared = new ArrayList<>();
    private final NameIndex values;
    private final NameIndex tables;

    /** Throws if the text has no tokens to give. */
    Vocabulary(String text, Scope scope, Role role) {
        this.text = text;
        this.scope = scope;
        this.role = role;
        declared.add(scope.variable());
        declared.addAll(scope.unknowns());
        declared.addAll(scope.parameters());
        declared.addAll(scope.definitions().keySet());
        this.values = new NameIndex(declared);
        this.tables = new NameIndex(scope.tables().keySet());
        this.tokens = Leibniz.toPrimes(
                Lexer.tokens(text), scope.variable(), name -> values.has(name) || tables.has(name), fault -> {
                    throw fault;
                });
    }

    /** The words of the text, with any derivatives in Leibniz's notation turned into primes. */
    List<Token> tokens() {
        return tokens;
    }

    /** A name that no bracket follows. */
    Expr value(Token name) {
        return lookUp(name.text()).orElseThrow(() -> unknownValue(name));
    }

    Optional<Table> table(Token name) {
        return tables.find(name.text()).map(scope.tables()::get);
    }

    boolean isUnknown(Token name) {
        return values.find(name.text()).filter(this::namesUnknown).isPresent();
    }

    private boolean namesUnknown(String own) {
        return !own.equals(scope.variable()) && scope.unknowns().contains(own);
    }

    boolean isDefinition(Token name) {
        return values.find(name.text()).filter(scope.definitions()::containsKey).isPresent();
    }

    boolean isInfinity(Token name) {
        return spellsInfinity(name.text()) && !values.has(name.text());
    }

    static boolean spellsInfinity(String name) {
        return INFINITY.contains(name.toLowerCase(Locale.ROOT));
    }

    private Optional<Expr> lookUp(String name) {
        Optional<String> own = values.find(name);
        if (own.isPresent()) {
            return own.map(this::meaning);
        }
        return switch (Names.spelledOut(name)) {
            case "pi" -> Optional.of(Expr.of(Math.PI));
            case "e" -> Optional.of(Expr.of(Math.E));
            case "i" -> Optional.of(ComplexOperator.TIMES_I.of(Expr.ONE));
            default -> Optional.empty();
        };
    }

    private Expr meaning(String own) {
        if (own.equals(scope.variable())) {
            return Expr.X;
        } else if (namesUnknown(own)) {
            return new Expr.Unknown(scope.unknowns().indexOf(own), 0);
        }
        Expr definition = scope.definitions().get(own);
        return definition != null ? definition : new Expr.Parameter(own);
    }

    /** The built-in function that a name before a bracket stands for. */
    String function(Token name, Token open) {
        boolean isValue = lookUp(name.text()).isPresent();
        String normal = Names.normalize(name.text());
        // γ(x) is a product if γ is declared, and in any case not Γ(x).
        String spelled = normal.equals("Γ") ? "gamma" : normal.equals("δ") && !isValue ? "delta" : normal;
        if (Functions.has(spelled) && !(isValue && Functions.yieldsToParameter(spelled))) {
            return spelled;
        } else if (isValue) {
            throw notAFunction(name, open);
        } else if (standsForUnknown(name)) {
            throw otherLetter(name);
        }
        List<String> known = new ArrayList<>(Functions.names());
        known.addAll(scope.tables().keySet());
        Optional<String> meant = Spelling.nearest(name.text(), known);
        throw name.fault("Unknown function " + name.shown() + ". "
                        + meant.map(word -> "Did you mean " + word + "?")
                                .orElse("Use a built-in function, or define it in tables."))
                .about(name.text())
                .correctedTo(respelled(name, known));
    }

    ExpressionException notAFunction(Token name, Token open) {
        return name.fault(name.shown() + " is not a function; for a product, write " + name.shown() + "*(...).")
                .correctedTo(open.multipliedIn(text));
    }

    private ExpressionException unknownValue(Token name) {
        String word = name.text();
        String shown = name.shown();
        if (tables.has(word)) {
            return name.fault(shown + " is a table; call it, as in " + shown + "(" + scope.variable() + ").");
        } else if (isInfinity(name) || word.equalsIgnoreCase("nan")) {
            return name.fault(
                    "Give a finite number here. inf may stand only by itself, as an end of domain, a limit of an"
                            + " integral, or a point as in " + scope.unknown() + "(inf).");
        } else if (word.equals("d" + scope.unknown()) || word.equals("d2" + scope.unknown())) {
            return name.fault("Write a derivative as " + scope.unknown() + "' or d" + scope.unknown() + "/d"
                    + scope.variable() + ".");
        } else if (standsForUnknown(name)) {
            return otherLetter(name);
        }
        List<String> known = new ArrayList<>(declared);
        known.add("pi");
        Optional<String> product = asProduct(word);
        Optional<String> meant = product.or(() -> Spelling.nearest(word, known));
        if (meant.isEmpty() && Functions.has(word)) {
            return name.fault(shown + " is a function; write " + shown + "(...), or give " + shown
                            + " a value in parameters.")
                    .about(word);
        }
        return name.fault("Unknown name " + shown + ". "
                        + meant.map(other -> "Did you mean " + other + "? If not, give")
                                .orElse("Give")
                        + " it a value in parameters. " + otherRoles(name))
                .about(word)
                .correctedTo(product.isPresent() ? multiplied(name, product.get()) : respelled(name, known));
    }

    /** What else a name that has no value may have been meant for. */
    private String otherRoles(Token name) {
        boolean variableIsUsed = names().anyMatch(
                        word -> lookUp(word.text()).filter(Expr.X::equals).isPresent());
        String advice = "The variable here is " + scope.variable() + ".";
        if (!variableIsUsed
                && scope.variable().equals("x")
                && role != Role.CONSTANT
                && Names.isOneLetter(name.text())) {
            advice += " " + adviceToRename(name.text());
        }
        return role == Role.EQUATION || role == Role.DEFINITION
                ? advice + " A further unknown needs an entry in unknowns, and one of its own in equations."
                : advice;
    }

    static String adviceToRename(String variable) {
        return "If it should be " + variable + ", add \"variable\": \"" + variable + "\".";
    }

    /** Whether a condition seems to call the unknown by another letter than the equation does. */
    private boolean standsForUnknown(Token name) {
        if (role != Role.END && role != Role.CONDITION) {
            return false;
        } else if (name.is("u") || tokens.get(tokens.indexOf(name) + 1).kind() == Token.Kind.PRIMES) {
            return true;
        }
        return tokens.stream().anyMatch(token -> token.is("="))
                && Names.isOneLetter(name.text())
                && names().noneMatch(word -> isUnknown(word) || isDefinition(word))
                && names().allMatch(word -> word.is(name.text())
                        || isInfinity(word)
                        || Functions.has(word.text())
                        || lookUp(word.text()).isPresent());
    }

    private ExpressionException otherLetter(Token name) {
        if (scope.unknowns().size() > 1) {
            return name.fault(name.shown() + " is not one of the unknowns, which are "
                            + String.join(", ", scope.unknowns()) + ".")
                    .about(name.text());
        }
        return name.fault("The equation's unknown is " + scope.unknown() + ", so write " + scope.unknown()
                        + " here, not " + name.shown() + ".")
                .about(name.text())
                .correctedTo(renamed(name, scope.unknown()));
    }

    private @Nullable String respelled(Token name, List<String> known) {
        return Spelling.onlyNear(name.text(), known)
                .filter(word -> name.text().length() >= MIN_CORRECTED_LENGTH)
                .map(word -> renamed(name, word))
                .orElse(null);
    }

    /** None next to a division or a power, where 1/kx has two readings. */
    private @Nullable String multiplied(Token name, String product) {
        int at = tokens.indexOf(name);
        boolean ambiguous =
                at > 0 && (tokens.get(at - 1).is("/") || tokens.get(at - 1).is("^"));
        return ambiguous ? null : name.replacedIn(text, product);
    }

    /** The text with another word wherever this name stands. */
    private String renamed(Token name, String word) {
        String result = text;
        for (int k = tokens.size() - 1; k >= 0; k--) {
            result = tokens.get(k).is(name.text()) ? tokens.get(k).replacedIn(result, word) : result;
        }
        return result;
    }

    private Stream<Token> names() {
        return tokens.stream().filter(token -> token.kind() == Token.Kind.NAME);
    }

    /** kx may be k*x. A final i is more likely part of a name, as in xi or Bi. */
    private Optional<String> asProduct(String word) {
        for (int cut = 1; cut < Math.min(word.length(), 16); cut++) {
            if (lookUp(word.substring(0, cut)).isPresent()
                    && lookUp(word.substring(cut))
                            .filter(factor -> !factor.has(Trait.IMAGINARY))
                            .isPresent()) {
                return Optional.of(word.substring(0, cut) + "*" + word.substring(cut));
            }
        }
        return Optional.empty();
    }
}
