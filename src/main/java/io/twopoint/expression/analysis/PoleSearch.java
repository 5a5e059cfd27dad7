package io.twopoint.expression.analysis;

import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;

/**
 * Tells whether a quotient has a pole between two states. A factor of its divisor must change sign between them, and the
 * quotient must grow without bound where it does. If it stays bounded, as sin(u)/u does, the singularity is removable.
 */
public final class PoleSearch {
    /** Next to a pole a quotient is at least this many times its size on either side. Less would take steep slopes for poles. */
    private static final double BLOW_UP = 1e4;

    private PoleSearch() {}

    /** The distinct parts of products and powers. They change sign at a zero of the whole, even if the whole does not. */
    public static List<Expr> factors(Collection<Expr> divisors) {
        List<Expr> factors = new ArrayList<>();
        Deque<Expr> pending = new ArrayDeque<>(divisors);
        for (Set<Expr> seen = new HashSet<>(); !pending.isEmpty(); ) {
            Expr next = pending.remove();
            if (!seen.add(next)) {
                continue;
            }
            if (next instanceof Operation operation && operation.isProductOrPower()) {
                pending.addAll(operation.operands());
            } else {
                factors.add(next);
            }
        }
        return factors;
    }

    /**
     * Bisects its way to the zero of a factor, and looks at the quotient there.
     *
     * @param along the factor and the quotient at a fraction of the way, from 0 to 1, over which the factor changes sign
     * @param bisections more of them find a pole that is faint beside other terms, but let rounding spoil a 0/0
     */
    public static boolean blowsUp(DoubleFunction<double[]> along, int bisections) {
        double[] first = along.apply(0);
        double low = 0;
        double high = 1;
        for (int step = 0; step < bisections; step++) {
            double middle = (low + high) / 2;
            boolean passed = !(along.apply(middle)[0] * Math.signum(first[0]) > 0);
            low = passed ? low : middle;
            high = passed ? middle : high;
        }
        return Math.abs(along.apply(low)[1]) > BLOW_UP * (Math.abs(first[1]) + Math.abs(along.apply(1)[1]));
    }
}
