package io.twopoint.scalar.collocation;

import static io.twopoint.core.Tolerances.LAYER_E_FOLDS;

import io.twopoint.core.Side;
import java.util.Arrays;

/**
 * Fits nodes to a boundary layer that shows in an end cell, so that refinement need not bisect its way there. As in a Shishkin
 * mesh, the layer gets a few cells and the rest of the old cell stays whole. See H.-G. Roos, M. Stynes and L. Tobiska, Robust
 * Numerical Methods for Singularly Perturbed Differential Equations (Springer, 2008), section I.2.4.
 */
final class LayerNodes {
    /**
     * The nodes' distances from the end, in lengths over which the layer falls by a factor of e. Each cell follows the layer to
     * about 1e-10 of its height, and past the last node it is below rounding.
     */
    private static final double[] E_FOLDS = {6, 15, 26, LAYER_E_FOLDS};

    private LayerNodes() {}

    /**
     * The nodes to put inside a cell that is to be split, in rising order; or none, if it should simply be bisected.
     *
     * @param resolution the least distance between two nodes
     */
    static double[] within(Collocated solution, int i, double resolution) {
        Cell cell = solution.cells().get(i);
        boolean atLeft = i == 0 && cell.stiffness().decayFromStart() > 2 * LAYER_E_FOLDS;
        boolean atRight = i == solution.endCell(Side.RIGHT) && cell.stiffness().decayFromEnd() > 2 * LAYER_E_FOLDS;
        if (atLeft == atRight || !ErrorIndicators.isUnresolved(solution, i)) {
            return new double[0]; // where a layer could lie at either end, bisection shows which
        }
        double length = cell.width()
                / (atLeft ? cell.stiffness().decayFromStart() : cell.stiffness().decayFromEnd());
        double[] nodes = new double[length > resolution ? E_FOLDS.length : 0];
        Arrays.setAll(
                nodes,
                k -> atLeft ? cell.start() + E_FOLDS[k] * length : cell.end() - E_FOLDS[nodes.length - 1 - k] * length);
        return nodes;
    }
}
