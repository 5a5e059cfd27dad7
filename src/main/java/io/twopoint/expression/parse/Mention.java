package io.twopoint.expression.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * A name where it stands in a text. Mentions are found from the tokens alone, so they are known before the names have
 * meanings, and in a text that has faults.
 *
 * @param called whether a bracket follows the name and its primes
 * @param differentiated whether it stands inside a bracket that has a prime
 */
public record Mention(String name, int primes, boolean called, boolean differentiated) {
    /** The names in a text, in order. Those that are {@code declared} are never taken for Leibniz's notation. */
    public static List<Mention> in(String text, String variable, Predicate<String> declared) {
        List<Token> tokens = Leibniz.toPrimes(Lexer.readableTokens(text), variable, declared, fault -> {});
        int[] closers = Leibniz.closers(tokens);
        List<Mention> mentions = new ArrayList<>();
        int differentiatedUpTo = 0;
        for (int k = 0; k < tokens.size(); k++) {
            if (closers[k] > 0 && tokens.get(closers[k] + 1).kind() == Token.Kind.PRIMES) {
                differentiatedUpTo = Math.max(differentiatedUpTo, closers[k]);
            } else if (tokens.get(k).kind() == Token.Kind.NAME) {
                Token after = tokens.get(k + 1);
                int primes = after.kind() == Token.Kind.PRIMES ? after.text().length() : 0;
                boolean called = tokens.get(primes > 0 ? k + 2 : k + 1).is("(");
                mentions.add(new Mention(tokens.get(k).text(), primes, called, k < differentiatedUpTo));
            }
        }
        return mentions;
    }

    /** Whether the language gives the name a meaning as it is used here, unless the caller does. */
    public boolean isBuiltIn() {
        return called
                ? isFunction(name)
                : List.of("pi", "e", "and", "or", "inf", "∞").contains(Names.spelledOut(name));
    }

    /** Whether it has no meaning unless the caller gives it a value. */
    public boolean needsValue() {
        return !called
                && primes == 0
                && !isBuiltIn()
                && !Names.normalize(name).equals("i")
                && !Vocabulary.spellsInfinity(name)
                && !name.equalsIgnoreCase("nan");
    }

    public static boolean isFunction(String name) {
        return Functions.has(name);
    }
}
