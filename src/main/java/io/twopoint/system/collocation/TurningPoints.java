package io.twopoint.system.collocation;

import static io.twopoint.polynomial.GaussRule.STAGES;

import io.twopoint.system.mesh.Grid;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.Variables;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Finds the cells in which a strong flow changes direction. A layer forms at such a turning point, but collocation that
 * does not resolve it may put the layer at any node, and refinement then confirms it there.
 */
final class TurningPoints {
    /** A cell with a turning point is split until it is at most this many e-folds of the flow wide. */
    private static final double STRONG_FLOW = 48;

    /** A flow that falls to this fraction across a cell is about to turn. */
    private static final double DIP = 0.1;

    private static final double[] PROBES = {1e-9, 0.5, 1 - 1e-9};

    private TurningPoints() {}

    /** The cells that hold one and are too wide. */
    static BitSet in(CollocationMatrix matrix) {
        BitSet changesSign = signChanges(matrix);
        Iterate y = matrix.base;
        BitSet wide = new BitSet();
        BitSet suspects = (BitSet) changesSign.clone();
        suspects.set(0); // a turn between an end and the first stage shows at no stage
        suspects.set(y.cells() - 1);
        for (int cell = suspects.nextSetBit(0); cell >= 0; cell = suspects.nextSetBit(cell + 1)) {
            wide.set(
                    cell,
                    y.mesh().cell(cell).canRefine()
                            && mayBeStrong(matrix, cell)
                            && turns(matrix, cell, changesSign.get(cell)));
        }
        return wide;
    }

    /** The cells in which, or next to which, some entry of the Jacobian changes its sign. */
    private static BitSet signChanges(CollocationMatrix matrix) {
        BitSet cells = new BitSet();
        for (CompiledResiduals.Entry partial : matrix.problem.equations.ofVariables) {
            double[] entry = matrix.jacobian.factor(partial);
            for (int i = 1; i < entry.length; i++) {
                if (entry[i] < 0 != entry[i - 1] < 0) {
                    cells.set((i - 1) / STAGES, i / STAGES + 1);
                }
            }
        }
        return cells;
    }

    /**
     * False if every flow is weak at the stages of a cell, which the Jacobian tells at no cost. The flow of a function is the
     * factor of its next to highest derivative over that of its highest, unless an equation holds another's highest too.
     */
    private static boolean mayBeStrong(CollocationMatrix matrix, int cell) {
        Variables variables = matrix.problem.variables();
        double[][] highest = new double[variables.functions()][];
        for (CompiledResiduals.Entry entry : matrix.problem.equations.ofVariables) {
            if (entry.column() == variables.highest(entry.residual())) {
                highest[entry.residual()] = matrix.jacobian.factor(entry);
            } else if (!variables.isNodal(entry.column())) {
                return true;
            }
        }
        double h = matrix.base.grid().width(cell);
        for (CompiledResiduals.Entry entry : matrix.problem.equations.ofVariables) {
            int j = entry.residual();
            if (entry.column() == variables.highest(j) - 1 && variables.order(j) > 0) {
                double[] flow = matrix.jacobian.factor(entry);
                for (int i = STAGES * cell; i < STAGES * (cell + 1); i++) {
                    if (highest[j] == null || !(Math.abs(flow[i]) * h < STRONG_FLOW / 8 * Math.abs(highest[j][i]))) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** The flows are the diagonal of the matrix C in z' = C z. */
    private static boolean turns(CollocationMatrix matrix, int cell, boolean signChangeNearby) {
        double[][][] companions = new double[PROBES.length][][];
        Arrays.setAll(
                companions, k -> FrozenRoots.companion(matrix.problem, matrix.base, new Grid.Place(cell, PROBES[k])));
        double h = matrix.base.grid().width(cell);
        for (int m = 0; m < companions[0].length; m++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            // At a singular end, only the one probe next to it is strong. A flow that turns is strong on both sides.
            int strongProbes = 0;
            for (double[][] companion : companions) {
                double flow = companion[m][m] * h;
                least = Math.min(least, flow);
                most = Math.max(most, flow);
                strongProbes += Math.abs(flow) > STRONG_FLOW / 2 ? 1 : 0;
            }
            double strongest = Math.max(most, -least);
            double weakest = Math.max(least, -most); // negative if the signs differ
            if (strongest > STRONG_FLOW && strongProbes > 1 && weakest < (signChangeNearby ? DIP * strongest : 0)) {
                return true;
            }
        }
        return false;
    }
}
