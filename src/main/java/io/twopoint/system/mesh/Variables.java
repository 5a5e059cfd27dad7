package io.twopoint.system.mesh;

import io.twopoint.problem.rewrite.CanonicalForm;
import java.util.Arrays;

/**
 * The numbering of a system's variables: each function and its derivatives, up to and including the highest. Those
 * below the highest are nodal: they are continuous, and have a value at each node.
 */
public final class Variables {
    private final int[] orders;
    private final int[] first;
    private final int[] functionOf;
    private final int[] nodal;
    private final int[] nodalIndex;
    private final int constants;

    public Variables(CanonicalForm form) {
        orders = new int[form.functions().size()];
        constants = form.constants().size();
        first = new int[orders.length + 1];
        for (int j = 0; j < orders.length; j++) {
            orders[j] = form.functions().get(j).order();
            first[j + 1] = first[j] + orders[j] + 1;
        }
        functionOf = new int[count()];
        nodal = new int[count() - orders.length];
        nodalIndex = new int[count()];
        for (int j = 0; j < orders.length; j++) {
            Arrays.fill(functionOf, first[j], first[j + 1], j);
            for (int v = first[j]; v < highest(j); v++) {
                nodalIndex[v] = v - j;
                nodal[v - j] = v;
            }
            nodalIndex[highest(j)] = -1;
        }
    }

    public int count() {
        return first[orders.length];
    }

    public int functions() {
        return orders.length;
    }

    public int constants() {
        return constants;
    }

    public int order(int function) {
        return orders[function];
    }

    /** The variable for a derivative of a function. */
    public int of(int function, int derivative) {
        return first[function] + derivative;
    }

    public int highest(int function) {
        return first[function + 1] - 1;
    }

    public int functionOf(int variable) {
        return functionOf[variable];
    }

    public int derivativeOf(int variable) {
        return variable - first[functionOf[variable]];
    }

    public boolean isNodal(int variable) {
        return nodalIndex[variable] >= 0;
    }

    public int nodalCount() {
        return nodal.length;
    }

    /** The variable at this place among the nodal ones. */
    public int nodal(int index) {
        return nodal[index];
    }

    /** The place of a nodal variable among the nodal ones. */
    public int nodalIndex(int variable) {
        return nodalIndex[variable];
    }

    public boolean hasOrdersOf(Variables other) {
        return Arrays.equals(orders, other.orders);
    }

    public boolean matches(Variables other) {
        return hasOrdersOf(other) && constants == other.constants;
    }
}
