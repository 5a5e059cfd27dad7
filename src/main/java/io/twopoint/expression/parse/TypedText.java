package io.twopoint.expression.parse;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A text's structure as it was typed, which is known even while its names have no meanings. Derivatives in Leibniz's
 * notation have become primes.
 */
public final class TypedText {
    private final List<Syntax> sides;
    private final String variable;
    private final Predicate<String> declared;

    private TypedText(List<Syntax> sides, String variable, Predicate<String> declared) {
        this.sides = sides;
        this.variable = variable;
        this.declared = declared;
    }

    /**
     * Empty if the text breaks the grammar or a limit.
     *
     * @param declared whether a name is one of the caller's own
     */
    public static Optional<TypedText> of(String text, Scope scope, Predicate<String> declared) {
        if (text.length() > scope.maxLength()) {
            return Optional.empty();
        }
        try {
            List<Token> tokens = Leibniz.toPrimes(Lexer.tokens(text), scope.variable(), declared, fault -> {
                throw fault;
            });
            List<Syntax> sides = new Grammar(text, tokens, scope.maxDepth()).sides(Integer.MAX_VALUE);
            return Optional.of(new TypedText(sides, scope.variable(), declared));
        } catch (ExpressionException unfinished) {
            return Optional.empty();
        }
    }

    /** One {@code math} element of MathML Core. */
    public String toMathMl() {
        return new MathMl(variable, declared).of(sides);
    }

    /** For each term with a differentiated factor, the text of what is differentiated: k*u' for (k*u')' and for k*u''. */
    public List<String> differentiatedParts(Predicate<String> isUnknown) {
        return new DifferentiatedParts(isUnknown).in(sides);
    }
}
