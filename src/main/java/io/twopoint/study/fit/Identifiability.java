package io.twopoint.study.fit;

import io.twopoint.core.Numbers;
import io.twopoint.core.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Says which parameters the data leave free, and which combinations of those they do fix. A parameter is free if it has
 * a component in the null space of the scaled Jacobian, which the right singular vectors beyond the rank of {@link
 * LinearFit} span. The statement is local: it holds near the values found.
 */
final class Identifiability {

    /** A smaller component of a parameter in a free direction is that direction's error. */
    private static final double NEGLIGIBLE = 1e-4;

    /** Exponents are recognised if they are multiples of one over this, which covers halves, thirds and quarters. */
    private static final int DENOMINATOR = 12;

    private static final int MAX_EXPONENT = 8;

    private final LinearFit linear;
    private final List<String> names;
    private final double[] values;

    Identifiability(LinearFit linear, List<String> names, double[] values) {
        this.linear = linear;
        this.names = names;
        this.values = values;
    }

    boolean isFixed(int parameter) {
        return IntStream.range(linear.rank(), names.size())
                .allMatch(k -> Math.abs(linear.direction(k, parameter)) < NEGLIGIBLE);
    }

    Optional<Warning> warning() {
        if (linear.rank() == names.size()) {
            return Optional.empty();
        }
        int[] idle = IntStream.range(0, names.size())
                .filter(p -> linear.norm(p) == 0)
                .toArray();
        int[] tied = IntStream.range(0, names.size())
                .filter(p -> linear.norm(p) > 0 && !isFixed(p))
                .toArray();
        StringBuilder message = new StringBuilder();
        if (tied.length > 0) {
            message.append("The readings cannot tell ")
                    .append(listed(tied))
                    .append(" apart. Near these values they fix only ")
                    .append(combinations(tied).stream()
                            .map(row -> describe(row, tied))
                            .collect(Collectors.joining(" and ")))
                    .append(". ");
        }
        if (idle.length > 0) {
            message.append("Near these values the readings do not depend on ")
                    .append(listed(idle))
                    .append(". ");
        }
        return Optional.of(new Warning(
                Warning.Code.NOT_IDENTIFIABLE,
                message + "The values given are one choice of many, and have no standard errors. Remove "
                        + (names.size() - linear.rank())
                        + " of those names from fit, start elsewhere, or add readings of another quantity."));
    }

    private String listed(int[] parameters) {
        return IntStream.of(parameters)
                .mapToObj(names::get)
                .collect(Collectors.joining(", "))
                .replaceFirst(", (?=[^,]*$)", " and ");
    }

    /** A basis of what is fixed among these parameters, in reduced row echelon form, so that each has the fewest terms. */
    private List<double[]> combinations(int[] tied) {
        List<double[]> rest = new ArrayList<>();
        for (int k = 0; k < linear.rank(); k++) {
            int direction = k;
            rest.add(IntStream.of(tied)
                    .mapToDouble(p -> linear.direction(direction, p))
                    .toArray());
        }
        List<double[]> basis = new ArrayList<>();
        int wanted = tied.length
                - (int) IntStream.range(0, names.size())
                        .filter(p -> linear.norm(p) > 0)
                        .count()
                + linear.rank();
        for (int c = 0; c < tied.length && !rest.isEmpty() && basis.size() < wanted; c++) {
            int column = c;
            double[] pivot = Collections.max(rest, Comparator.comparingDouble(row -> Math.abs(row[column])));
            double lead = pivot[c];
            if (Math.abs(lead) >= NEGLIGIBLE) {
                rest.remove(pivot);
                Arrays.setAll(pivot, j -> pivot[j] / lead);
                for (double[] row : Stream.concat(rest.stream(), basis.stream()).toList()) {
                    double factor = row[c];
                    Arrays.setAll(row, j -> row[j] - factor * pivot[j]);
                }
                basis.add(pivot);
            }
        }
        return basis;
    }

    /** A gradient is that of a product of powers, and also that of a sum. The one with simple numbers is meant. */
    private String describe(double[] row, int[] tied) {
        int[] terms = IntStream.range(0, tied.length)
                .filter(j -> Math.abs(row[j]) >= NEGLIGIBLE)
                .toArray();
        double lead = row[terms[0]] * linear.norm(tied[terms[0]]);
        StringBuilder sum = new StringBuilder(names.get(tied[terms[0]]));
        StringBuilder product = new StringBuilder(sum);
        boolean isSum = true;
        boolean isProduct = true;
        for (int j : Arrays.copyOfRange(terms, 1, terms.length)) {
            String name = names.get(tied[j]);
            double factor = row[j] * linear.norm(tied[j]) / lead;
            double exponent = factor * values[tied[j]] / values[tied[terms[0]]];
            isSum &= isSimple(factor);
            isProduct &= isSimple(exponent);
            sum.append(factor < 0 ? " - " : " + ")
                    .append(isOne(factor) ? "" : Numbers.rough(Math.abs(factor)) + "*")
                    .append(name);
            product.append(exponent < 0 ? "/" : "*")
                    .append(name)
                    .append(isOne(exponent) ? "" : "^" + Numbers.rough(Math.abs(exponent)));
        }
        return !isProduct
                ? sum.toString()
                : isSum ? product + " (or, to first order the same, " + sum + ")" : product.toString();
    }

    private static boolean isSimple(double number) {
        double nearest = Math.rint(DENOMINATOR * number) / DENOMINATOR;
        return nearest != 0 && Math.abs(nearest) <= MAX_EXPONENT && Math.abs(number - nearest) < NEGLIGIBLE;
    }

    private static boolean isOne(double number) {
        return Math.abs(Math.abs(number) - 1) < NEGLIGIBLE;
    }
}
