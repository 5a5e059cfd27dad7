package io.twopoint.web.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A cell read as a number in both conventions: 1,234 is 1234 where the decimal mark is a point, and 1.234 where it is a
 * comma. A reading that the cell does not allow is NaN.
 */
record Numeral(double withPoint, double withComma) {
    static final Numeral NONE = new Numeral(Double.NaN, Double.NaN);

    /** The longest double, printed without an exponent, is shorter than this. */
    private static final int MAX_LENGTH = 400;

    /** The common case, which is quick to read: one mark at most, and one that cannot separate thousands. */
    private static final Pattern USUAL = Pattern.compile("[+-]?\\d++(?:[.,](?!\\d{3}$)\\d++)?+(?:[eE][+-]?\\d++)?+");

    private static final Pattern WITH_POINT = grammar('.', ',');
    private static final Pattern WITH_COMMA = grammar(',', '.');
    private static final Pattern TIMES_TEN = Pattern.compile(" ?[×x*·] ?10\\^");

    static Numeral of(String cell) {
        if (cell.isEmpty() || cell.length() > MAX_LENGTH) {
            return NONE;
        }
        String text = plain(cell);
        if (!USUAL.matcher(text).matches()) {
            return new Numeral(read(text, WITH_POINT), read(text, WITH_COMMA));
        }
        double value = Double.parseDouble(text.replace(',', '.'));
        return new Numeral(text.indexOf(',') < 0 ? value : Double.NaN, text.indexOf('.') < 0 ? value : Double.NaN);
    }

    boolean isNumber() {
        return !Double.isNaN(withPoint) || !Double.isNaN(withComma);
    }

    double with(DecimalMark mark) {
        return mark == DecimalMark.POINT ? withPoint : withComma;
    }

    /** Thousands come in threes (or, in India, twos and a last three), and never carry an exponent. */
    private static Pattern grammar(char decimal, char thousands) {
        String grouped = "[1-9]\\d{0,2}(?:(?:[T ']\\d{3})++|(?:T\\d\\d(?=T))++T\\d{3})(?!.*[eEdD])";
        return Pattern.compile(("([+-]?)(?=M?\\d)(" + grouped + "|\\d*+)(?:M(\\d++|(?<=\\.)))?(?:[eEdD]([+-]?\\d++))?")
                .replace("T ", thousands + " ")
                .replace("T", "[" + thousands + "]")
                .replace("M", "[" + decimal + "]"));
    }

    private static double read(String text, Pattern grammar) {
        Matcher parts = grammar.matcher(text);
        if (!parts.matches()) {
            return Double.NaN;
        }
        StringBuilder number = new StringBuilder(parts.group(1)).append('0');
        for (int i = parts.start(2); i < parts.end(2); i++) {
            if (Character.isDigit(text.charAt(i))) {
                number.append(text.charAt(i));
            }
        }
        if (parts.group(3) != null) {
            number.append('.').append(parts.group(3));
        }
        if (parts.group(4) != null) {
            number.append('e').append(parts.group(4));
        }
        return Double.parseDouble(number.toString());
    }

    /** Replaces typeset signs, spaces and digits by their ASCII forms. */
    static String plain(String cell) {
        char[] text = cell.toCharArray();
        for (int i = 0; i < text.length; i++) {
            text[i] = text[i] < 0x80 ? text[i] : plain(text[i]);
        }
        String plain = new String(text);
        return plain.indexOf('^') < 0 ? plain : TIMES_TEN.matcher(plain).replaceFirst("e");
    }

    private static char plain(char c) {
        return switch (c) {
            case '−', '–', '‐', '‑', '‒', '－' -> '-';
            case '’' -> '\'';
            case '．' -> '.';
            default ->
                Character.isSpaceChar(c) ? ' ' : Character.isDigit(c) ? (char) ('0' + Character.digit(c, 10)) : c;
        };
    }
}
