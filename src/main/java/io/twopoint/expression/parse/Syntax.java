package io.twopoint.expression.parse;

import java.util.List;

/** A text as it was typed: its structure, before any name is looked up or any constant is folded. */
sealed interface Syntax {
    /** Where it begins. */
    Token start();

    record Numeral(Token start) implements Syntax {}

    record Name(Token start) implements Syntax {}

    /** In round brackets. */
    record Group(Token start, Syntax inner) implements Syntax {}

    /** After a sign or a root sign, which is {@code start}. */
    record Prefixed(Token start, Syntax operand) implements Syntax {}

    record Primed(Syntax base, Token primes) implements Syntax {
        @Override
        public Token start() {
            return base.start();
        }

        int order() {
            return primes.text().length();
        }
    }

    /** A function of its arguments, or a value at a point. */
    record Call(Syntax callee, Token open, List<Syntax> arguments) implements Syntax {
        @Override
        public Token start() {
            return callee.start();
        }
    }

    /** Operands joined by operators that bind equally tightly. A list, so that a long sum is not a deep tree. */
    record Chain(List<Syntax> operands, List<Token> operators) implements Syntax {
        @Override
        public Token start() {
            return operands.get(0).start();
        }

        /** Whether its operators are of the level that these are. */
        boolean joins(String... symbols) {
            return List.of(symbols).contains(operators.get(0).text());
        }
    }
}
