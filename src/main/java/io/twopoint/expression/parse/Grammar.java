package io.twopoint.expression.parse;

import io.twopoint.expression.Arithmetic;
import io.twopoint.expression.Construct;
import io.twopoint.expression.Elementary;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Operator;
import java.util.ArrayList;
import java.util.List;

/**
 * Recursive descent over one text. From the loosest binding to the tightest:
 *
 * <pre>
 * either     = both {"or" both}
 * both       = comparison {"and" comparison}
 * comparison = sum {("&lt;" | "&lt;=" | "&gt;" | "&gt;=") sum}
 * sum        = product {("+" | "-") product}
 * product    = signed {("*" | "/") signed}
 * signed     = ("+" | "-" | "√") signed | power
 * power      = primary [superscript] ["^" signed]
 * primary    = number | name [primes] | [name] "(" either {"," either} ")" [primes]
 * </pre>
 */
final class Grammar {
    /** What the text is for, which decides what it may mention. */
    enum Context {
        CONSTANT,
        FUNCTION,
        SOURCE,
        CONDITION,
        EQUATION
    }

    /** A number, or else the truth of a comparison, which only {@code if} accepts. */
    private record Term(Expr expr, boolean isTruth, Token start) {
        Expr number() {
            if (isTruth) {
                throw start.fault("A comparison is not a number; write if(comparison, 1, 0).");
            }
            return expr;
        }

        Expr truth() {
            if (!isTruth) {
                throw start.fault("A comparison is needed here, with <, <=, > or >=, as in if(x < 0.5, 1, 2).");
            }
            return expr;
        }
    }

    private final List<Token> tokens;
    private final Scope scope;
    private final Vocabulary vocabulary;
    private final Context context;
    private int next;
    private int depth;

    Grammar(String text, Scope scope, Context context) {
        if (text.length() > scope.maxLength()) {
            throw new ExpressionException(
                    "The expression has " + text.length() + " characters and the limit is " + scope.maxLength()
                            + " (bvp.limits.expression-length); send long data as a table.",
                    scope.maxLength());
        }
        this.tokens = Lexer.tokens(text);
        this.scope = scope;
        this.vocabulary = new Vocabulary(scope);
        this.context = context;
    }

    boolean hasEqualsSign() {
        for (Token token : tokens) {
            if (token.is("=")) {
                return true;
            }
        }
        return false;
    }

    /** The whole text as one expression. */
    Expr expression() {
        Expr expr = either().number();
        if (peek().kind() != Token.Kind.END) {
            throw unexpected();
        }
        return expr;
    }

    /** The whole text as two sides, the left minus the right. */
    Expr difference() {
        Expr left = either().number();
        if (!accept("=")) {
            throw unexpected();
        }
        return left.minus(expression());
    }

    private Term either() {
        Term term = both();
        while (accept("or")) {
            term = new Term(Arithmetic.MAX.of(term.truth(), both().truth()), true, term.start());
        }
        return term;
    }

    private Term both() {
        Term term = comparison();
        while (accept("and")) {
            term = new Term(Arithmetic.MIN.of(term.truth(), comparison().truth()), true, term.start());
        }
        return term;
    }

    private Term comparison() {
        Term left = sum();
        Term result = left;
        while (peek().text().startsWith("<") || peek().text().startsWith(">")) {
            String symbol = tokens.get(next++).text();
            Term right = sum();
            Arithmetic test = symbol.endsWith("=") ? Arithmetic.AT_MOST : Arithmetic.LESS;
            Expr holds = symbol.startsWith("<")
                    ? test.of(left.number(), right.number())
                    : test.of(right.number(), left.number());
            // a < x < b is a < x and x < b
            result = new Term(result.isTruth() ? Arithmetic.MIN.of(result.expr(), holds) : holds, true, result.start());
            left = right;
        }
        return result;
    }

    private Term sum() {
        Term term = product();
        while (peek().is("+") || peek().is("-")) {
            Arithmetic operator = tokens.get(next++).is("+") ? Arithmetic.ADD : Arithmetic.SUBTRACT;
            term = new Term(operator.of(term.number(), product().number()), false, term.start());
        }
        return term;
    }

    private Term product() {
        Term term = signed();
        while (peek().is("*") || peek().is("/")) {
            Arithmetic operator = tokens.get(next++).is("*") ? Arithmetic.MULTIPLY : Arithmetic.DIVIDE;
            term = new Term(operator.of(term.number(), signed().number()), false, term.start());
        }
        return term;
    }

    /** Every way of nesting passes through here. */
    private Term signed() {
        Token start = peek();
        if (depth++ > scope.maxDepth()) {
            throw start.fault("The expression is nested deeper than " + scope.maxDepth()
                    + " levels (bvp.limits.expression-depth); remove some brackets.");
        }
        Term term;
        if (accept("-") || accept("+") || accept("√")) {
            Expr inner = signed().number();
            term = new Term(
                    start.is("-") ? inner.negate() : start.is("√") ? Elementary.SQRT.of(inner) : inner, false, start);
        } else {
            term = power();
        }
        depth--;
        return term;
    }

    private Term power() {
        Term base = primary();
        if (peek().kind() == Token.Kind.SUPERSCRIPT) {
            return new Term(Arithmetic.POWER.of(base.number(), number(tokens.get(next++))), false, base.start());
        }
        return accept("^")
                ? new Term(Arithmetic.POWER.of(base.number(), signed().number()), false, base.start())
                : base;
    }

    private Term primary() {
        Token token = peek();
        if (token.kind() == Token.Kind.NUMBER) {
            next++;
            return new Term(number(token), false, token);
        } else if (token.kind() == Token.Kind.NAME) {
            next++;
            return peek().is("(") ? differentiated(call(token)) : new Term(name(token), false, token);
        } else if (accept("(")) {
            Term inner = either();
            close(token);
            return differentiated(new Term(inner.expr(), inner.isTruth(), token));
        } else if (token.kind() == Token.Kind.END) {
            throw token.fault(
                    next == 0
                            ? "The text is empty; give a number or an expression."
                            : "The text ends too early; a number, a name or ( must follow.");
        }
        throw token.fault("A number, a name or ( is needed here, not " + token.shown() + ".");
    }

    private static Expr number(Token token) {
        double value = Double.parseDouble(token.text());
        if (Double.isInfinite(value)) {
            throw token.fault(token.shown() + " is beyond the largest number, 1.8e308; rescale the problem.");
        }
        return Expr.of(value);
    }

    private Expr name(Token token) {
        Expr value = vocabulary.value(token);
        if (value instanceof Expr.Coordinate && context == Context.CONSTANT) {
            throw token.fault("A fixed number is needed here, so " + token.shown() + " cannot appear.");
        } else if (value instanceof Expr.Unknown && context != Context.EQUATION && context != Context.CONDITION) {
            throw token.fault(
                    token.shown()
                            + " is the unknown, which cannot appear here. For coefficients that depend on it, type the whole equation in the field equation.");
        } else if (peek().kind() != Token.Kind.PRIMES) {
            return value;
        }
        Token primes = tokens.get(next++);
        int order = primes.text().length();
        if (!(value instanceof Expr.Unknown unknown)) {
            throw primes.fault("Only the unknown, " + scope.unknown()
                    + ", takes primes, and it needs a name of its own. To differentiate a product, write (k*"
                    + scope.unknown() + "')'.");
        } else if (order > (context == Context.EQUATION ? 2 : 1)) {
            throw primes.fault(
                    context == Context.EQUATION
                            ? "The equation must be of second order; use two primes at most."
                            : "A condition may use " + token.shown() + " and " + token.shown() + "' only.");
        } else if (peek().is("(")) {
            throw vocabulary.callOfUnknown(token);
        }
        return new Expr.Unknown(unknown.index(), order);
    }

    private Term differentiated(Term term) {
        if (peek().kind() != Token.Kind.PRIMES) {
            return term;
        }
        Token primes = tokens.get(next++);
        if (context != Context.EQUATION || primes.text().length() > 2) {
            throw primes.fault("A bracket can be differentiated only in an equation, and at most twice.");
        }
        Expr once = Expr.prime(term.number());
        return new Term(primes.is("'") ? once : Expr.prime(once), false, term.start());
    }

    private Term call(Token name) {
        Operator function = vocabulary.function(name);
        if (function == Construct.DELTA && context != Context.SOURCE && context != Context.EQUATION) {
            throw name.fault("delta(...) is a point source; use it only as a term of source or equation.");
        }
        Token open = tokens.get(next++);
        List<Term> arguments = new ArrayList<>();
        do {
            arguments.add(either());
        } while (accept(","));
        close(open);
        return new Term(apply(function, arguments, name), false, name);
    }

    private static Expr apply(Operator function, List<Term> arguments, Token name) {
        int count = arguments.size();
        if (function == Construct.IF) {
            if (count != 3) {
                throw name.fault("if takes three arguments, as in if(x < 0.5, 1, 2); here it has " + count + ".");
            }
            return Expr.choose(
                    arguments.get(0).truth(),
                    arguments.get(1).number(),
                    arguments.get(2).number());
        } else if (function instanceof Arithmetic extremum) {
            if (count < 2) {
                throw name.fault(name.shown() + " takes two or more arguments, separated by commas.");
            }
            return arguments.stream().map(Term::number).reduce(extremum::of).orElseThrow();
        } else if (count != 1) {
            throw name.fault(name.shown() + " takes one argument; here it has " + count
                    + ". Decimals are written with a point, as 0.5.");
        }
        return Operation.of(function, arguments.get(0).number());
    }

    private void close(Token open) {
        if (!accept(")")) {
            throw peek().kind() == Token.Kind.END ? open.fault("This bracket is never closed; add ).") : unexpected();
        }
    }

    /** A token where an operator or the end belongs. */
    private ExpressionException unexpected() {
        Token token = peek();
        if (token.kind() == Token.Kind.NUMBER || token.kind() == Token.Kind.NAME || token.is("(") || token.is("√")) {
            Token before = tokens.get(next - 1);
            return token.fault(
                    "An operator is missing here; for a product, write " + before.shown() + "*" + token.shown() + ".");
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
