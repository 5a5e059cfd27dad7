package io.twopoint.scalar.diagnostics;

import io.twopoint.linear.tridiagonal.TridiagonalRows;
import io.twopoint.scalar.difference.Mesh;

/**
 * Finds the largest absolute value of a quantity that is given at each node. On a large uniform mesh the quantity is as
 * smooth as the solution, so it is enough to sample short runs of nodes in each cell of the reference solution, whose
 * ends include every break point, and then to search uphill from the best. On any other mesh every node is read.
 */
final class Probes {
    /** The nodes in a run: enough to show a wiggle from node to node. */
    private static final int RUN = 4;

    /** One run for each collocation point of the reference. More runs cost time; fewer may miss the peak. */
    private static final int RUNS_PER_CELL = 12;

    private static final int MIN_RUNS = 96;

    /** A node in a short run costs about this many in a long one. */
    private static final long RUN_COST = 8;

    /** A node and the absolute value there. */
    record Peak(int node, double value) {}

    /** The quantity at {@code count} nodes, from index 0. */
    @FunctionalInterface
    interface Quantity {
        double[] read(int from, int count);
    }

    private final Mesh mesh;
    private final double[] cells;

    /** @param cells the nodes of the reference solution, or none */
    Probes(Mesh mesh, double[] cells) {
        this.mesh = mesh;
        this.cells = cells;
    }

    Peak peak(Quantity quantity) {
        int perCell = Math.max(RUNS_PER_CELL, MIN_RUNS / Math.max(1, cells.length - 1));
        if (cells.length == 0
                || !(mesh instanceof Mesh.Uniform)
                || RUN_COST * RUN * perCell * cells.length > mesh.size()) {
            return everywhere(quantity, mesh.size());
        }
        Peak best = around(quantity, mesh.intervals(), new Peak(0, 0));
        int stride = 0;
        for (int cell = 0; cell + 1 < cells.length; cell++) {
            int first = mesh.cellOf(cells[cell], 0);
            int span = mesh.cellOf(cells[cell + 1], 0) - first;
            for (int k = 0; k < perCell && (k == 0 || span > RUN); k++) {
                Peak before = best;
                best = around(quantity, first + (int) ((long) span * k / perCell), best);
                stride = best.node == before.node ? stride : span / perCell;
            }
        }
        for (; stride > 0; stride /= 2) {
            int centre = best.node;
            best = around(quantity, centre + stride, around(quantity, centre - stride, best));
        }
        return best;
    }

    static Peak everywhere(Quantity quantity, int size) {
        Peak best = new Peak(0, 0);
        for (int from = 0; from < size; from += TridiagonalRows.BLOCK) {
            best = within(quantity, from, Math.min(TridiagonalRows.BLOCK, size - from), best);
        }
        return best;
    }

    private Peak around(Quantity quantity, int node, Peak best) {
        return within(quantity, Math.max(0, Math.min(mesh.size() - RUN, node - 1)), RUN, best);
    }

    private static Peak within(Quantity quantity, int from, int count, Peak best) {
        double[] values = quantity.read(from, count);
        int node = best.node;
        double largest = best.value;
        for (int k = 0; k < count; k++) {
            if (Math.abs(values[k]) > largest) {
                largest = Math.abs(values[k]);
                node = from + k;
            }
        }
        return new Peak(node, Math.min(largest, Double.MAX_VALUE));
    }
}
