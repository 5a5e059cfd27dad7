package io.twopoint.expression.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Recursive descent from tokens to {@link Syntax}. From the loosest binding to the tightest:
 *
 * <pre>
 * sides      = either {"=" either}
 * either     = both {"or" both}
 * both       = comparison {"and" comparison}
 * comparison = sum {("&lt;" | "&lt;=" | "&gt;" | "&gt;=") sum}
 * sum        = product {("+" | "-") product}
 * product    = signed {("*" | "/") signed}
 * signed     = ("+" | "-" | "√") signed | power
 * power      = primary [superscript | "^" signed]
 * primary    = number | (name | "(" either ")") [primes] [arguments [primes] [arguments]]
 * arguments  = "(" either {"," either} ")"
 * </pre>
 */
final class Grammar {
    /** The operators of each level that makes a chain, from {@code either} to {@code product}. */
    private static final List<Set<String>> LEVELS =
            List.of(Set.of("or"), Set.of("and"), Set.of("<", "<=", ">", ">="), Set.of("+", "-"), Set.of("*", "/"));

    private final String text;
    private final List<Token> tokens;
    private final int maxDepth;
    private int next;
    private int depth;

    Grammar(String text, List<Token> tokens, int maxDepth) {
        this.text = text;
        this.tokens = tokens;
        this.maxDepth = maxDepth;
    }

    /** The whole text, cut at its equals signs, of which there may be up to this many. */
    List<Syntax> sides(int maxEqualsSigns) {
        List<Syntax> sides = new ArrayList<>();
        do {
            sides.add(chain(0));
        } while (sides.size() <= maxEqualsSigns && accept("="));
        if (peek().kind() != Token.Kind.END) {
            throw unexpected();
        }
        return sides;
    }

    private Syntax chain(int level) {
        if (level == LEVELS.size()) {
            return signed();
        }
        Syntax first = chain(level + 1);
        if (!LEVELS.get(level).contains(peek().text())) {
            return first;
        }
        List<Syntax> operands = new ArrayList<>(List.of(first));
        List<Token> operators = new ArrayList<>();
        while (LEVELS.get(level).contains(peek().text())) {
            operators.add(tokens.get(next++));
            operands.add(chain(level + 1));
        }
        return new Syntax.Chain(operands, operators);
    }

    /** Every way of nesting passes through here. */
    private Syntax signed() {
        Token start = peek();
        if (depth++ > maxDepth) {
            throw start.fault("The expression is nested deeper than " + maxDepth
                    + " levels (bvp.limits.expression-depth); remove some brackets.");
        }
        Syntax term = accept("-") || accept("+") || accept("√") ? new Syntax.Prefixed(start, signed()) : power();
        depth--;
        return term;
    }

    private Syntax power() {
        Syntax base = primary();
        Token sign = peek();
        if (sign.kind() == Token.Kind.SUPERSCRIPT) {
            next++;
            Token caret = new Token(Token.Kind.SYMBOL, "^", sign.position());
            return new Syntax.Chain(List.of(base, new Syntax.Numeral(sign)), List.of(caret));
        }
        return accept("^") ? new Syntax.Chain(List.of(base, signed()), List.of(sign)) : base;
    }

    private Syntax primary() {
        Token token = peek();
        if (token.kind() == Token.Kind.NUMBER) {
            next++;
            return new Syntax.Numeral(token);
        } else if (token.kind() == Token.Kind.NAME) {
            next++;
            return suffixed(suffixed(new Syntax.Name(token)));
        } else if (accept("(")) {
            Syntax inner = chain(0);
            close(token);
            return suffixed(new Syntax.Group(token, inner));
        } else if (token.kind() == Token.Kind.END) {
            throw token.fault(
                    next == 0
                            ? "The text is empty; give a number or an expression."
                            : "The text ends too early; a number, a name or ( must follow.");
        }
        throw token.fault("A number, a name or ( is needed here, not " + token.shown() + ".");
    }

    private Syntax suffixed(Syntax base) {
        Syntax primed = peek().kind() == Token.Kind.PRIMES ? new Syntax.Primed(base, tokens.get(next++)) : base;
        Token open = peek();
        if (!accept("(")) {
            return primed;
        }
        List<Syntax> arguments = new ArrayList<>();
        do {
            arguments.add(chain(0));
        } while (accept(","));
        close(open);
        return new Syntax.Call(primed, open, arguments);
    }

    private void close(Token open) {
        if (accept(")")) {
            return;
        } else if (peek().kind() != Token.Kind.END && !(peek().is("=") && count("(") > count(")"))) {
            throw unexpected();
        }
        boolean holdsOneWord = tokens.get(next - 2).equals(open); // else there are several places to close it
        String before = text.substring(0, peek().position()).stripTrailing();
        throw open.fault("This bracket is never closed; add ).")
                .correctedTo(holdsOneWord ? before + ")" + text.substring(before.length()) : null);
    }

    private long count(String symbol) {
        return tokens.stream().filter(token -> token.is(symbol)).count();
    }

    /** A token where an operator or the end belongs. */
    private ExpressionException unexpected() {
        Token token = peek();
        if (token.kind() == Token.Kind.NUMBER || token.kind() == Token.Kind.NAME || token.is("(") || token.is("√")) {
            return missingOperator(tokens.get(next - 1), token);
        }
        return token.fault(
                switch (token.text()) {
                    case ")" -> "This bracket was never opened; remove it or add (.";
                    case "," -> "A comma only separates arguments; decimals are written with a point, as 0.5.";
                    case "=" ->
                        "= does not belong here. An equation or a condition has exactly one, outside all brackets; comparisons use <, <=, > and >=.";
                    default -> token.shown() + " does not belong here; remove it, or put what precedes it in brackets.";
                });
    }

    private ExpressionException missingOperator(Token before, Token token) {
        if (before.kind() == Token.Kind.NAME && Functions.has(before.text())) {
            return before.fault(before.shown() + " is a function; write " + before.shown() + "(...), or for a product "
                    + before.shown() + "*" + token.shown() + ".");
        }
        // 1/2x and e^2x have two readings, and 1 000 or x 2 may be no product at all.
        boolean ambiguous = token.kind() == Token.Kind.NUMBER
                || (next > 1
                        && (tokens.get(next - 2).is("/") || tokens.get(next - 2).is("^")));
        return token.fault("An operator is missing here; for a product, write " + before.shown() + "*" + token.shown()
                        + ".")
                .correctedTo(ambiguous ? null : token.multipliedIn(text));
    }

    private Token peek() {
        return tokens.get(next);
    }

    private boolean accept(String word) {
        boolean found = peek().is(word);
        if (found) {
            next++;
        }
        return found;
    }
}
