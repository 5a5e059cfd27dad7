package io.twopoint.expression;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * A topological order of the distinct nodes of some expressions: each is numbered after its operands. Every Newton step
 * walks its coefficients several times, which is why this has a hash table of its own: the library's identity map is
 * several times slower.
 */
@SuppressWarnings("ReferenceEquality")
final class Walk {
    /** In place of the number of a node that the walk passes by. */
    static final int NONE = -1;

    /** Recursion stops at this depth, and a loop takes up the node that it had reached, so no tree is too deep. */
    private static final int MAX_RECURSION = 100;

    private static final int TOO_DEEP = -2;
    private static final int FIRST_CAPACITY = 16;

    private final int traits;
    private final int[] roots;
    private Expr[] nodes = new Expr[FIRST_CAPACITY];
    private int size;

    /** The numbers of each node's three operands. */
    private int[] operands = new int[3 * FIRST_CAPACITY];

    /** Open addressing, at most half full. An entry is a node's number plus 1. */
    private int[] table = new int[2 * FIRST_CAPACITY];

    /** The node at which the recursion last stopped. */
    private Expr postponed = Expr.ZERO;

    /** Takes the nodes that have one of these trait bits. */
    Walk(List<Expr> expressions, int traits) {
        this.traits = traits;
        this.roots = new int[expressions.size()];
        for (int k = 0; k < roots.length; k++) {
            Expr root = expressions.get(k);
            roots[k] = visit(root, 0);
            if (roots[k] == TOO_DEEP) {
                roots[k] = visitDeep(root);
            }
        }
    }

    private int visitDeep(Expr root) {
        Deque<Expr> waiting = new ArrayDeque<>(List.of(root));
        while (!waiting.isEmpty()) {
            if (visit(waiting.getFirst(), 0) == TOO_DEEP) {
                waiting.push(postponed);
            } else {
                waiting.pop();
            }
        }
        return indexOf(root);
    }

    private int visit(Expr node, int depth) {
        if ((node.traits & traits) == 0) {
            return NONE;
        }
        int known = indexOf(node);
        if (known != NONE) {
            return known;
        }
        if (!(node instanceof Operation operation)) {
            return add(node, NONE, NONE, NONE);
        } else if (depth == MAX_RECURSION) {
            postponed = node;
            return TOO_DEEP;
        }
        int a = visit(operation.a, depth + 1);
        int b = a == TOO_DEEP || operation.b == operation.a ? a : visit(operation.b, depth + 1);
        int c = b == TOO_DEEP || operation.c == operation.b ? b : visit(operation.c, depth + 1);
        return c == TOO_DEEP ? TOO_DEEP : add(node, a, b, c);
    }

    private int add(Expr node, int a, int b, int c) {
        if (size == nodes.length) {
            grow();
        }
        table[slotOf(node)] = size + 1;
        nodes[size] = node;
        operands[3 * size + 2] = c;
        operands[3 * size + 1] = b;
        operands[3 * size] = a;
        return size++;
    }

    private void grow() {
        nodes = Arrays.copyOf(nodes, 2 * size);
        operands = Arrays.copyOf(operands, 3 * nodes.length);
        table = new int[2 * nodes.length];
        for (int k = 0; k < size; k++) {
            table[slotOf(nodes[k])] = k + 1;
        }
    }

    private int slotOf(Expr node) {
        int mask = table.length - 1;
        int slot = node.tag >>> Integer.numberOfLeadingZeros(mask);
        while (table[slot] != 0 && nodes[table[slot] - 1] != node) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    int size() {
        return size;
    }

    Expr node(int index) {
        return nodes[index];
    }

    /** The number of one of the expressions. */
    int root(int expression) {
        return roots[expression];
    }

    /** The number of a node's operand 0, 1 or 2. */
    int operand(int index, int place) {
        return operands[3 * index + place];
    }

    int indexOf(Expr node) {
        return table[slotOf(node)] - 1;
    }

    /** What has been worked out for a node, from an array in the walk's order; or the fallback, if it has no number. */
    static Expr result(Expr[] results, int index, Expr fallback) {
        return index == NONE ? fallback : results[index];
    }

    List<Expr> nodes() {
        return Arrays.asList(Arrays.copyOf(nodes, size));
    }
}
