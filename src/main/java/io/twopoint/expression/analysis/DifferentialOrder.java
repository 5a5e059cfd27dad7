package io.twopoint.expression.analysis;

import io.twopoint.expression.Construct;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.ObjIntConsumer;

/** How often things are differentiated in expressions, counting the primes of the brackets around them. */
public final class DifferentialOrder {
    /** The order of an unknown that does not occur. */
    public static final int ABSENT = -1;

    /** One derivative makes a formula about this many times as large, by the product and chain rules. */
    private static final double GROWTH = 3;

    private DifferentialOrder() {}

    /** The highest derivative of each unknown outside any functional, as if all brackets were multiplied out. */
    public static int[] ofUnknowns(List<Expr> roots, int unknowns) {
        int[] orders = new int[unknowns];
        Arrays.fill(orders, ABSENT);
        visit(Trees.nodes(roots, Trait.UNKNOWN), (node, primes) -> {
            if (node instanceof Expr.Unknown leaf) {
                orders[leaf.index()] = Math.max(orders[leaf.index()], leaf.order() + primes);
            }
        });
        return orders;
    }

    /** The highest derivative of any unknown, inside functionals too. */
    public static int highest(Expr root) {
        int[] highest = {ABSENT};
        visit(Trees.nodes(List.of(root), Trait.SOLUTION), (node, primes) -> {
            if (node instanceof Expr.Unknown leaf) {
                highest[0] = Math.max(highest[0], leaf.order() + primes);
            }
        });
        return highest[0];
    }

    /** An estimate of the number of nodes once all brackets are multiplied out, found without doing so. */
    public static double expandedSize(Expr root) {
        double[] size = {0};
        visit(Trees.nodes(List.of(root)), (node, primes) -> {
            boolean grows = node instanceof Operation operation && operation.operator() != Construct.PRIME;
            size[0] += grows ? Math.pow(GROWTH, primes) : 1;
        });
        return size[0];
    }

    /** Gives each node the most primes on any path down to it. A functional is a number, so the count restarts inside it. */
    private static void visit(List<Expr> operandsFirst, ObjIntConsumer<Expr> visitor) {
        IdentityHashMap<Expr, Integer> primesAbove = new IdentityHashMap<>(4);
        for (int k = operandsFirst.size() - 1; k >= 0; k--) {
            Expr node = operandsFirst.get(k);
            int primes = primesAbove.isEmpty() ? 0 : primesAbove.getOrDefault(node, 0);
            visitor.accept(node, primes);
            if (node instanceof Operation operation && !operation.isFunctional()) {
                int below = operation.operator() == Construct.PRIME ? primes + 1 : primes;
                if (below > 0) {
                    operation.operands().forEach(operand -> primesAbove.merge(operand, below, Math::max));
                }
            }
        }
    }
}
