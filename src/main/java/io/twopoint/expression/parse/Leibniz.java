package io.twopoint.expression.parse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns Leibniz's notation into primes, token by token: {@code dy/dx}, {@code d2y/dx2}, {@code d^2y/dx^2} and
 * {@code d²y/dx²} into y' or y'', and {@code d/dx(...)} or {@code d(...)/dx} into a bracket with a prime. Words that the
 * caller has declared, such as parameters dp and dx, are left alone.
 */
final class Leibniz {
    private static final Pattern NUMERATOR = Pattern.compile("d([1-9]?)(\\D.*|)");

    /** A piece of the notation, which ends before the token numbered {@code end}. Order 0 means that none was written. */
    private record Part(Token name, int order, int end) {}

    private final List<Token> tokens;
    private final String variable;
    private final Predicate<String> declared;
    private final Consumer<ExpressionException> faults;

    /** For each opening bracket the number of its closing one, or 0. */
    private final int[] closers;

    /** What takes the place of the tokens after a closing bracket: primes, up to the part's end. */
    private final Map<Integer, Part> afterBracket = new HashMap<>();

    private Leibniz(
            List<Token> tokens, String variable, Predicate<String> declared, Consumer<ExpressionException> faults) {
        this.tokens = tokens;
        this.variable = variable;
        this.declared = declared;
        this.faults = faults;
        this.closers = closers(tokens);
    }

    /** @param faults told of a derivative by another variable, or of orders that disagree; the rewriting goes on */
    static List<Token> toPrimes(
            List<Token> tokens, String variable, Predicate<String> declared, Consumer<ExpressionException> faults) {
        for (int k = 1; k < tokens.size(); k++) {
            if (tokens.get(k - 1).is("/") && tokens.get(k).text().startsWith("d")) {
                return new Leibniz(tokens, variable, declared, faults).rewrite();
            }
        }
        return tokens;
    }

    static int[] closers(List<Token> tokens) {
        int[] closers = new int[tokens.size()];
        Deque<Integer> open = new ArrayDeque<>();
        for (int k = 0; k < closers.length; k++) {
            if (tokens.get(k).is("(")) {
                open.push(k);
            } else if (tokens.get(k).is(")") && !open.isEmpty()) {
                closers[open.pop()] = k;
            }
        }
        return closers;
    }

    private List<Token> rewrite() {
        List<Token> out = new ArrayList<>();
        int k = 0;
        while (k < tokens.size()) {
            Part pending = afterBracket.get(k);
            int resume = pending == null ? derivativeAt(k, out) : k;
            if (resume > k) {
                k = resume;
                continue;
            }
            out.add(tokens.get(k++));
            if (pending != null) {
                out.add(primes(pending));
                k = pending.end();
            }
        }
        return out;
    }

    /** Rewrites the derivative that starts at this token, if one does, and gives the number of the next token to read. */
    private int derivativeAt(int start, List<Token> out) {
        Part top = numerator(start);
        if (top == null) {
            return start;
        }
        boolean named = !top.name().text().isEmpty();
        int bracket = named ? 0 : closers[top.end()];
        Part bottom = denominator(bracket > 0 ? bracket + 1 : top.end(), top.order());
        if (bottom == null) {
            return start;
        } else if (named) {
            out.add(top.name());
            out.add(primes(bottom));
            return bottom.end();
        } else if (bracket > 0) {
            afterBracket.put(bracket, bottom);
            return top.end();
        }
        int open = tokens.get(bottom.end()).kind() == Token.Kind.NAME ? bottom.end() + 1 : bottom.end();
        int close = closers[open];
        if (close == 0 || tokens.get(close + 1).is("^") || tokens.get(close + 1).kind() == Token.Kind.SUPERSCRIPT) {
            faults.accept(tokens.get(start)
                    .fault("Put all that is to be differentiated in one pair of brackets, as in d/d" + variable
                            + "(u^2), and a power of the derivative outside another pair."));
            return start;
        }
        afterBracket.put(close, new Part(bottom.name(), bottom.order(), close + 1));
        return bottom.end();
    }

    /** dy, d2y, d^2y or d²y; or the same with an empty name. */
    private @Nullable Part numerator(int at) {
        Token word = tokens.get(at);
        Matcher parts = NUMERATOR.matcher(word.text());
        if (word.kind() != Token.Kind.NAME || !parts.matches() || (!word.is("d") && declared.test(word.text()))) {
            return null;
        }
        Token name = new Token(Token.Kind.NAME, parts.group(2), word.position() + parts.start(2));
        if (!word.is("d")) {
            return new Part(name, parts.group(1).isEmpty() ? 1 : Integer.parseInt(parts.group(1)), at + 1);
        }
        Part power = power(name, at + 1);
        Token following = tokens.get(power.end());
        int order = Math.max(1, power.order());
        return following.kind() == Token.Kind.NAME
                ? new Part(following, order, power.end() + 1)
                : new Part(name, order, power.end());
    }

    /** /dx, /dx2, /dx^2 or /dx². */
    private @Nullable Part denominator(int slash, int order) {
        if (!tokens.get(slash).is("/")) {
            return null;
        }
        Token word = tokens.get(slash + 1);
        if (word.kind() != Token.Kind.NAME || !word.text().matches("d\\D.*") || declared.test(word.text())) {
            return null;
        }
        String by = word.text().substring(1);
        Part power = power(word, slash + 2);
        if (power.order() == 0 && order > 1 && by.endsWith(Integer.toString(order))) {
            by = by.substring(0, by.length() - 1);
            power = new Part(word, order, power.end());
        }
        if (!new NameIndex(List.of(variable)).has(by)) {
            if (!Names.isOneLetter(by)) {
                return null; // more likely a quotient of two parameters that have no values yet
            }
            faults.accept(word.fault("This is a derivative by " + by + ", but the variable is " + variable + ". "
                    + Vocabulary.adviceToRename(by)));
        } else if (Math.max(1, power.order()) != order) {
            faults.accept(word.fault("The orders above and below the line differ. Write d^2u/d" + variable
                    + "^2 for a second derivative, and (du/d" + variable + ")^2 for a square."));
        }
        return new Part(word, order, power.end());
    }

    /** ^2 or ², if that stands here. */
    private Part power(Token name, int at) {
        boolean caret = tokens.get(at).is("^");
        Token digit = tokens.get(caret ? at + 1 : at);
        return digit.kind() == (caret ? Token.Kind.NUMBER : Token.Kind.SUPERSCRIPT)
                        && digit.text().matches("[1-9]")
                ? new Part(name, Integer.parseInt(digit.text()), caret ? at + 2 : at + 1)
                : new Part(name, 0, at);
    }

    private static Token primes(Part part) {
        return new Token(
                Token.Kind.PRIMES, "'".repeat(part.order()), part.name().position());
    }
}
