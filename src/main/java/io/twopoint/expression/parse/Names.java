package io.twopoint.expression.parse;

import java.text.Normalizer;
import java.util.List;
import java.util.Optional;

/** What a name is, and when two spellings mean the same one. */
public final class Names {
    private static final int MAX_LENGTH = 64;
    private static final String GREEK = "αβγδεζηθικλμνξοπρςστυφχψω";
    private static final List<String> SPELLED = List.of(("alpha beta gamma delta epsilon zeta eta theta iota kappa"
                    + " lambda mu nu xi omicron pi rho sigma sigma tau upsilon phi chi psi omega")
            .split(" "));

    private Names() {}

    /** Why the text cannot name a variable, a parameter or a table, if it cannot. */
    public static Optional<String> fault(String name) {
        if (name.isEmpty() || !isStart(name.codePointAt(0)) || end(name, 0) < name.length()) {
            return Optional.of("A name starts with a letter and holds only letters, digits and _.");
        } else if (name.length() > MAX_LENGTH) {
            return Optional.of("A name has at most " + MAX_LENGTH + " characters.");
        } else if (List.of("pi", "and", "or").contains(spelledOut(name))) {
            return Optional.of(name + " has a fixed meaning; choose another name.");
        }
        return Optional.empty();
    }

    /** One form for letters that only look different, such as the micro sign and μ, or italic 𝑥 and x. */
    public static String normalize(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) > 0x7F) {
                return Normalizer.normalize(name, Normalizer.Form.NFKC);
            }
        }
        return name;
    }

    /** A Latin or Greek letter, or the name of a Greek one: what an independent variable is usually called. */
    static boolean isOneLetter(String name) {
        return normalize(name).length() == 1 || SPELLED.contains(name);
    }

    static String spelledOut(String name) {
        String normal = normalize(name);
        int letter = GREEK.indexOf(normal.charAt(0));
        boolean alone = normal.length() == 1 || !Character.isLetter(normal.charAt(1));
        return letter >= 0 && alone ? SPELLED.get(letter) + normal.substring(1) : normal;
    }

    /** The Greek letter that a word spells, or else the word. */
    static String asGreek(String word) {
        int letter = SPELLED.lastIndexOf(word.equals("eps") ? "epsilon" : word);
        return letter < 0 ? word : GREEK.substring(letter, letter + 1);
    }

    /** Where the name ends that starts at this place in a text. */
    static int end(String text, int start) {
        int at = start;
        while (at < text.length() && isPart(text.codePointAt(at))) {
            at += Character.charCount(text.codePointAt(at));
        }
        return at;
    }

    static boolean isStart(int codePoint) {
        // Modifier letters include ʹ and ʺ, which are primes.
        return codePoint == '_'
                || (Character.isLetter(codePoint) && Character.getType(codePoint) != Character.MODIFIER_LETTER);
    }

    private static boolean isPart(int codePoint) {
        return isStart(codePoint) || (codePoint >= '0' && codePoint <= '9') || (codePoint >= '₀' && codePoint <= '₉');
    }
}
