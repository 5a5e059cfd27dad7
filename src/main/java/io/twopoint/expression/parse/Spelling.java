package io.twopoint.expression.parse;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Suggests what a mistyped word was meant to be. */
public final class Spelling {
    private Spelling() {}

    /** The closest candidate, if it is within about one slip in three letters. Case costs nothing. */
    public static Optional<String> nearest(String word, Collection<String> candidates) {
        int allowed = (word.length() + 1) / 3;
        return candidates.stream()
                .filter(candidate -> Math.abs(candidate.length() - word.length()) <= allowed)
                .filter(candidate -> distance(word, candidate) <= allowed)
                .min(Comparator.comparingInt((String candidate) -> distance(word, candidate))
                        .thenComparing(Comparator.naturalOrder()));
    }

    /** The closest candidate, if no other is as close. */
    static Optional<String> onlyNear(String word, Collection<String> candidates) {
        return nearest(word, candidates)
                .filter(best -> nearest(
                                word,
                                candidates.stream()
                                        .filter(other -> !other.equals(best))
                                        .toList())
                        .filter(second -> distance(word, second) == distance(word, best))
                        .isEmpty());
    }

    /** The fewest insertions, deletions, replacements and swaps of neighbours. */
    private static int distance(String first, String second) {
        String a = first.toLowerCase(Locale.ROOT);
        String b = second.toLowerCase(Locale.ROOT);
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
