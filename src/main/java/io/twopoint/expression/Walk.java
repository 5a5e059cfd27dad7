package io.twopoint.expression;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * The distinct nodes of some expressions, numbered so that each comes after its operands. It does not recurse, so depth
 * is no danger. Every Newton step walks its coefficients several times, which is why this has a hash table of its own:
 * the library's identity map took a third of a nonlinear solve.
 */
final class Walk {
    private static final int FIRST_CAPACITY = 32;

    private Expr[] order = new Expr[FIRST_CAPACITY];
    private int size;

    /** Open addressing, at most half full. An entry is a node's number plus 1. */
    private int[] table = new int[2 * FIRST_CAPACITY];

    /** Takes the nodes that pass the test and whose ancestors do. */
    Walk(List<Expr> roots, Predicate<Expr> wanted) {
        Expr[] path = new Expr[8];
        for (int r = 0; r < roots.size(); r++) {
            path[0] = roots.get(r);
            for (int depth = wanted.test(path[0]) && indexOf(path[0]) < 0 ? 0 : -1; depth >= 0; ) {
                int next = firstNewOperand(path[depth], wanted);
                if (next < 0) {
                    add(path[depth--]);
                } else {
                    path = depth + 1 == path.length ? Arrays.copyOf(path, 2 * path.length) : path;
                    path[depth + 1] = ((Operation) path[depth]).operand(next);
                    depth++;
                }
            }
        }
    }

    private int firstNewOperand(Expr node, Predicate<Expr> wanted) {
        if (node instanceof Operation operation) {
            for (int k = 0; k < operation.arity(); k++) {
                if (wanted.test(operation.operand(k)) && indexOf(operation.operand(k)) < 0) {
                    return k;
                }
            }
        }
        return -1;
    }

    private void add(Expr node) {
        if (size == order.length) {
            order = Arrays.copyOf(order, 2 * size);
            table = new int[4 * size];
            for (int k = 0; k < size; k++) {
                table[slotOf(order[k])] = k + 1;
            }
        }
        table[slotOf(node)] = size + 1;
        order[size++] = node;
    }

    @SuppressWarnings("ReferenceEquality")
    private int slotOf(Expr node) {
        int mask = table.length - 1;
        int slot = ((node.hashCode() * 0x9E3779B9) >>> 8) & mask;
        while (table[slot] != 0
                && order[table[slot] - 1] != node
                && (node instanceof Operation || !node.equals(order[table[slot] - 1]))) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    int size() {
        return size;
    }

    Expr node(int index) {
        return order[index];
    }

    /** The node's number, or -1. */
    int indexOf(Expr node) {
        return table[slotOf(node)] - 1;
    }

    /** What has been worked out for a node, from an array in this order; or the fallback, if the walk passed it by. */
    Expr resultFor(Expr node, Expr[] results, Expr fallback) {
        int index = indexOf(node);
        return index < 0 ? fallback : results[index];
    }

    List<Expr> nodes() {
        return Arrays.asList(order).subList(0, size);
    }
}
