package io.twopoint.system.collocation;

import static io.twopoint.core.Tolerances.LAYER_E_FOLDS;

import io.twopoint.core.Side;
import io.twopoint.system.mesh.CellMesh;
import io.twopoint.system.mesh.Grid;
import io.twopoint.system.mesh.Iterate;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;

/** Grades a mesh into the layers and waves that the {@link FrozenRoots} along an iterate allow at a point. */
record LayerGrading(CollocationEquations problem, Iterate y) {
    /** The first cell of a layer is at most this many e-folds wide, and a cell holds at most this many radians of a wave. */
    private static final double CELL_SPAN = 8;

    /** Divides the cell that has its given end on x, until it is as narrow as the layer there, or its roots follow it in. */
    CellMesh gradedAt(double x, Side end, CellMesh start) {
        CellMesh mesh = start;
        for (double before = Double.POSITIVE_INFINITY; ; ) {
            Grid grid = new Grid(mesh, y.grid().positions());
            Grid.Place place = grid.locate(x);
            int cell = (place.tau() < 0.5 ? place.cell() : place.cell() + 1) - (end == Side.LEFT ? 0 : 1);
            if (cell < 0 || cell >= mesh.size()) {
                return mesh;
            }
            double h = grid.width(cell);
            List<Complex> roots = FrozenRoots.at(problem, y, y.grid().locate(grid.x(cell, 0.5)), CELL_SPAN / h);
            double layer = 0;
            double waves = 0;
            for (Complex root : roots) {
                if (Math.abs(root.getReal()) * h <= CELL_SPAN) {
                    waves = Math.max(waves, Math.abs(root.getImaginary()) * h);
                } else if (root.getReal() * end.inward() < 0) {
                    layer = Math.max(layer, root.norm() * h);
                }
            }
            double span = Math.max(layer, waves);
            int levels = Math.min(
                    Math.getExponent(layer / CELL_SPAN) + 1,
                    Math.getExponent(mesh.cell(cell).room()) - 4);
            if (span <= CELL_SPAN || span > 0.75 * before || (waves <= CELL_SPAN && levels < 1)) {
                return mesh; // next to a singular end, the roots grow as fast as the cell shrinks
            }
            double[] parts = waves > CELL_SPAN
                    ? evenParts(waves)
                    : CellMesh.graded(levels, quietLevels(roots, grid, cell, end), end);
            mesh = mesh.divided(i -> i == cell ? parts : null);
            before = span;
        }
    }

    /**
     * How often a cell can be halved toward its end, with the layers there still dying out in what is left. Those outer parts can
     * stay one cell, as in a Shishkin mesh. The layers of a nonlinear problem may yet widen, so it keeps them all.
     */
    private int quietLevels(List<Complex> inMiddle, Grid grid, int cell, Side end) {
        double h = grid.width(cell);
        double folds = slowestDecay(inMiddle, h, end);
        if (!problem.isLinear() || folds < 4 * LAYER_E_FOLDS) {
            return 0;
        }
        double tau = end == Side.LEFT ? 1 / folds : 1 - 1 / folds;
        double atEnd = slowestDecay(FrozenRoots.at(problem, y, y.grid().locate(grid.x(cell, tau)), 0), h, end);
        return atEnd > folds / 2 ? Math.getExponent(Math.min(folds, atEnd) / LAYER_E_FOLDS) : 0;
    }

    /** The e-folds across a cell of the widest layer at one end that is too thin for the cell; or 0, if there is none. */
    private static double slowestDecay(List<Complex> roots, double h, Side end) {
        double slowest = 0;
        for (Complex root : roots) {
            double folds = -root.getReal() * end.inward() * h;
            slowest = folds > CELL_SPAN && (slowest == 0 || folds < slowest) ? folds : slowest;
        }
        return slowest;
    }

    private static double[] evenParts(double radians) {
        double[] parts = new double[(int) Math.min(MeshPlanner.MAX_PLANNED, Math.ceil(radians / CELL_SPAN))];
        Arrays.fill(parts, 1.0 / parts.length);
        return parts;
    }
}
