package io.twopoint.system.collocation;

import static io.twopoint.polynomial.GaussRule.STAGES;

import io.twopoint.core.Vectors;
import io.twopoint.system.mesh.Grid;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.Variables;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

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
        suspects.stream()
                .filter(cell -> y.mesh().cell(cell).room() > 8
                        && mayBeStrong(matrix, cell)
                        && turns(matrix, cell, changesSign.get(cell)))
                .forEach(wide::set);
        return wide;
    }

    /** The cells in which, or next to which, some entry of the Jacobian changes its sign. */
    private static BitSet signChanges(CollocationMatrix matrix) {
        BitSet cells = new BitSet();
        CompiledResiduals equations = matrix.problem.equations;
        for (int k = 0; k < equations.entries.length; k++) {
            double[] entry = matrix.ofEquations[equations.entryRow(k)];
            for (int i = 1; i < entry.length && !equations.entries[k].ofConstant(); i++) {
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
        CompiledResiduals equations = matrix.problem.equations;
        double[][] ratios = Vectors.zeros(variables.functions(), STAGES);
        for (int below = 1; below >= 0; below--) {
            for (int k = 0; k < equations.entries.length; k++) {
                CompiledResiduals.Entry entry = equations.entries[k];
                int j = entry.residual();
                if (entry.ofConstant()) {
                    continue;
                } else if (!variables.isNodal(entry.column()) && entry.column() != variables.highest(j)) {
                    return true;
                }
                double[] factor = matrix.ofEquations[equations.entryRow(k)];
                for (int q = 0; q < STAGES && entry.column() == variables.highest(j) - below; q++) {
                    ratios[j][q] = below == 1 ? factor[STAGES * cell + q] : ratios[j][q] / factor[STAGES * cell + q];
                }
            }
        }
        double h = matrix.base.grid().width(cell);
        return Stream.of(ratios).anyMatch(flow -> !(Vectors.maxNorm(flow) * h < STRONG_FLOW / 8));
    }

    /** The flows are the diagonal of the matrix C in z' = C z. */
    private static boolean turns(CollocationMatrix matrix, int cell, boolean signChangeNearby) {
        List<double[][]> companions = DoubleStream.of(PROBES)
                .mapToObj(tau -> FrozenRoots.companion(matrix.problem, matrix.base, new Grid.Place(cell, tau)))
                .toList();
        double h = matrix.base.grid().width(cell);
        for (int m = 0; m < companions.get(0).length; m++) {
            int index = m;
            var flows = companions.stream()
                    .mapToDouble(companion -> companion[index][index] * h)
                    .summaryStatistics();
            double strongest = Math.max(flows.getMax(), -flows.getMin());
            double weakest = Math.max(flows.getMin(), -flows.getMax()); // negative if the signs differ
            // At a singular end, only the one probe next to it is strong. A flow that turns is strong on both sides.
            long strongProbes = companions.stream()
                    .filter(companion -> Math.abs(companion[index][index] * h) > STRONG_FLOW / 2)
                    .count();
            if (strongest > STRONG_FLOW && strongProbes > 1 && weakest < (signChangeNearby ? DIP * strongest : 0)) {
                return true;
            }
        }
        return false;
    }
}
