package io.twopoint.expression;

import java.util.Arrays;
import java.util.List;

/**
 * The distinct nodes of some expressions, numbered so that each comes after its operands. It does not recurse, so depth
 * is no danger. Every Newton step walks its coefficients several times, which is why this has a hash table of its own:
 * the library's identity map is several times slower.
 */
@SuppressWarnings("ReferenceEquality")
final class Walk {
    private static final int FIRST_CAPACITY = 32;

    private final int traits;

    /** The numbered nodes from the front, and from the back the path to the node in hand. */
    private Expr[] order = new Expr[FIRST_CAPACITY];

    private int size;
    private int depth;

    /** Open addressing, at most half full. An entry is a node's number plus 1. */
    private int[] table = new int[2 * FIRST_CAPACITY];

    /** Takes the nodes that have one of these trait bits. */
    Walk(List<Expr> roots, int traits) {
        this.traits = traits;
        for (int r = 0; r < roots.size(); r++) {
            if (isNew(roots.get(r))) {
                visit(roots.get(r));
            }
        }
    }

    private void visit(Expr root) {
        push(root);
        while (depth > 0) {
            Expr node = order[order.length - depth];
            if (!(node instanceof Operation operation && pushNewOperand(operation))) {
                depth--;
                table[slotOf(node)] = size + 1;
                order[size++] = node;
            }
        }
    }

    private boolean pushNewOperand(Operation node) {
        Expr next = isNew(node.a)
                ? node.a
                : node.b != node.a && isNew(node.b) ? node.b : node.c != node.b && isNew(node.c) ? node.c : null;
        if (next != null) {
            push(next);
        }
        return next != null;
    }

    private boolean isNew(Expr node) {
        return (node.traits & traits) != 0 && table[slotOf(node)] == 0;
    }

    private void push(Expr node) {
        if (size + depth == order.length) {
            grow();
        }
        order[order.length - ++depth] = node;
    }

    private void grow() {
        Expr[] old = order;
        order = Arrays.copyOf(old, 2 * old.length);
        System.arraycopy(old, size, order, order.length - depth, depth);
        table = new int[2 * order.length];
        for (int k = 0; k < size; k++) {
            table[slotOf(order[k])] = k + 1;
        }
    }

    private int slotOf(Expr node) {
        int mask = table.length - 1;
        int slot = node.tag & mask;
        while (table[slot] != 0 && order[table[slot] - 1] != node) {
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
        return (node.traits & traits) == 0 ? -1 : table[slotOf(node)] - 1;
    }

    /** What has been worked out for a node, from an array in this order; or the fallback, if the walk passed it by. */
    Expr resultFor(Expr node, Expr[] results, Expr fallback) {
        int index = indexOf(node);
        return index < 0 ? fallback : results[index];
    }

    List<Expr> nodes() {
        return Arrays.asList(Arrays.copyOf(order, size));
    }
}
