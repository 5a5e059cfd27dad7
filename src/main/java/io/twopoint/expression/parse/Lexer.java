package io.twopoint.expression.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Splits text into tokens, reading the symbols of typeset mathematics as their ASCII twins. */
final class Lexer {
    private static final String MINUSES = "-−–‐‑";
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

    private final String text;
    private int at;

    private Lexer(String text) {
        this.text = text;
    }

    static List<Token> tokens(String text) {
        Lexer lexer = new Lexer(text);
        List<Token> tokens = new ArrayList<>();
        while (lexer.skipSpace()) {
            tokens.add(lexer.next());
        }
        tokens.add(new Token(Token.Kind.END, "", text.length()));
        return tokens;
    }

    /** The tokens before the first fault, for a look at a text whose faults are reported elsewhere. */
    static List<Token> readableTokens(String text) {
        try {
            return tokens(text);
        } catch (ExpressionException unreadable) {
            return readableTokens(text.substring(0, unreadable.position()));
        }
    }

    private boolean skipSpace() {
        while (at < text.length() && isSpace(text.charAt(at))) {
            at++;
        }
        return at < text.length();
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200B || c == 0x2061 || c == 0xFEFF;
    }

    private Token next() {
        int start = at;
        char c = text.charAt(at);
        if (Names.isStart(text.codePointAt(at))) {
            at = Names.end(text, at);
            return new Token(Token.Kind.NAME, text.substring(start, at), start);
        } else if (primesIn(c) > 0) {
            int primes = 0;
            while (at < text.length() && primesIn(text.charAt(at)) > 0) {
                primes += primesIn(text.charAt(at++));
            }
            return new Token(Token.Kind.PRIMES, "'".repeat(primes), start);
        } else if (c == '∞') {
            at++;
            return new Token(Token.Kind.NAME, "∞", start);
        } else if (SUPERSCRIPTS.indexOf(c) >= 0) {
            return superscript();
        } else if (c == '.' || (c >= '0' && c <= '9')) {
            return number();
        }
        return new Token(Token.Kind.SYMBOL, symbol(), start);
    }

    private static int primesIn(char c) {
        return "'′’‘´ʹʼ".indexOf(c) >= 0 ? 1 : "\"″”“ʺ".indexOf(c) >= 0 ? 2 : c == '‴' ? 3 : c == '⁗' ? 4 : 0;
    }

    private Token number() {
        int start = at;
        int digits = skipDigits();
        digits += skipOneOf(".") ? skipDigits() : 0;
        int mantissaEnd = at;
        if (skipOneOf("eE")) {
            skipOneOf("-+−–");
            at = skipDigits() > 0 ? at : mantissaEnd;
        }
        if (digits == 0 || text.startsWith(".", at)) {
            throw new ExpressionException("This point is not part of a number; write numbers as 1.5 or 2e-3.", start);
        }
        return new Token(
                Token.Kind.NUMBER, text.substring(start, at).replace('−', '-').replace('–', '-'), start);
    }

    /** Returns how many there were. */
    private int skipDigits() {
        int start = at;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at - start;
    }

    private boolean skipOneOf(String signs) {
        boolean found = at < text.length() && signs.indexOf(text.charAt(at)) >= 0;
        at += found ? 1 : 0;
        return found;
    }

    private Token superscript() {
        int start = at;
        StringBuilder digits = new StringBuilder();
        while (at < text.length() && SUPERSCRIPTS.indexOf(text.charAt(at)) >= 0) {
            digits.append("0123456789-".charAt(SUPERSCRIPTS.indexOf(text.charAt(at++))));
        }
        if (!digits.toString().matches("-?[0-9]+")) {
            throw new ExpressionException("A raised exponent must be an integer; write others with ^.", start);
        }
        return new Token(Token.Kind.SUPERSCRIPT, digits.toString(), start);
    }

    private String symbol() {
        char c = text.charAt(at++);
        if (c == '*' && skipOneOf("*")) {
            return "^";
        }
        if ((c == '=' || c == '<' || c == '>') && skipOneOf("=")) {
            return c == '=' ? "=" : c == '<' ? "<=" : ">=";
        }
        if (MINUSES.indexOf(c) >= 0) {
            return "-";
        }
        return switch (c) {
            case '+', '*', '/', '^', '(', ')', ',', '=', '<', '>', '√' -> String.valueOf(c);
            case '×', '·', '⋅', '∙', '∗' -> "*";
            case '÷', '∕' -> "/";
            case '≤' -> "<=";
            case '≥' -> ">=";
            case '[', ']', '{', '}' ->
                throw new ExpressionException(advice(c), at - 1)
                        .correctedTo(text.replaceAll("[\\[{]", "(").replaceAll("[]}]", ")"));
            default -> throw new ExpressionException(advice(text.codePointAt(at - 1)), at - 1);
        };
    }

    private static String advice(int c) {
        boolean printable = Character.isDefined(c)
                && !Character.isISOControl(c)
                && Character.getType(c) != Character.FORMAT
                && Character.getType(c) != Character.SURROGATE;
        String shown = printable ? Character.toString(c) : String.format(Locale.ROOT, "U+%04X", c);
        return shown + " has no meaning in an expression; "
                + switch (c) {
                    case '[', ']', '{', '}' -> "use round brackets.";
                    case '|' -> "write abs(x) for an absolute value, and the word or between conditions.";
                    case '&' -> "write the word and between conditions.";
                    case '?', ':' -> "write if(condition, then, else).";
                    case '\\' -> "write plain text such as sin(pi*x), not LaTeX.";
                    default -> "remove it.";
                };
    }
}
