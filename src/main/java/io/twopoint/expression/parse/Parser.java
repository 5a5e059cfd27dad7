package io.twopoint.expression.parse;

import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import java.util.List;

/** Reads the kinds of text that a problem is made of. Every method throws {@link ExpressionException} at a fault. */
public final class Parser {
    private Parser() {}

    /** A function of the variable. */
    public static Expr expression(String text, Scope scope) {
        return new Grammar(text, scope, Grammar.Context.FUNCTION).expression();
    }

    /** A number, written with parameters but without the variable. */
    public static Expr constant(String text, Scope scope) {
        return new Grammar(text, scope, Grammar.Context.CONSTANT).expression();
    }

    /** A function of the variable that may hold {@code delta}. */
    public static Expr source(String text, Scope scope) {
        return new Grammar(text, scope, Grammar.Context.SOURCE).expression();
    }

    /** An equation, as its left side minus its right. The scope's unknown must be {@link #unknownIn} the text. */
    public static Expr equation(String text, Scope scope) {
        Grammar grammar = new Grammar(text, scope, Grammar.Context.EQUATION);
        if (!grammar.hasEqualsSign()) {
            grammar.expression();
            throw new ExpressionException("An equation needs =; add \" = 0\" if that is meant.", text.length());
        }
        return grammar.difference();
    }

    /** An end's value or condition, as an expression in u and u' that is zero there. */
    public static Expr condition(String text, Scope scope) {
        Grammar grammar = new Grammar(text, scope, Grammar.Context.CONDITION);
        boolean isValue = !grammar.hasEqualsSign();
        Expr parsed = isValue ? grammar.expression() : grammar.difference();
        String u = scope.unknown();
        if (isValue && parsed.has(Trait.UNKNOWN)) {
            throw new ExpressionException("A condition on " + u + " needs =, as in " + u + "' = 0.", text.length());
        } else if (!isValue && !parsed.has(Trait.UNKNOWN)) {
            throw new ExpressionException(
                    "The condition does not involve " + u + " or " + u + "'; write it as in " + u + " = 1 or " + u
                            + "' = 0.",
                    0);
        }
        return isValue ? value(parsed) : parsed;
    }

    /** The condition u = value. */
    public static Expr value(Expr value) {
        return new Expr.Unknown(0, 0).minus(value);
    }

    /**
     * The name that carries the most primes in an equation, or {@code u} if there is none. Never throws: faults are
     * reported when the equation is read.
     */
    public static String unknownIn(String equation) {
        String unknown = "u";
        try {
            List<Token> tokens = Lexer.tokens(equation);
            int most = 0;
            for (int k = 1; k < tokens.size(); k++) {
                Token primes = tokens.get(k);
                if (primes.kind() == Token.Kind.PRIMES
                        && tokens.get(k - 1).kind() == Token.Kind.NAME
                        && primes.text().length() > most) {
                    unknown = tokens.get(k - 1).text();
                    most = primes.text().length();
                }
            }
            return unknown;
        } catch (ExpressionException unreadable) {
            return unreadable.position() == 0 ? unknown : unknownIn(equation.substring(0, unreadable.position()));
        }
    }
}
