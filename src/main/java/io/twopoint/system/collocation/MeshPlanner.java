package io.twopoint.system.collocation;

import io.twopoint.core.Interval;
import io.twopoint.core.Resolution;
import io.twopoint.core.Side;
import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.expression.analysis.BreakPoints;
import io.twopoint.expression.analysis.NarrowFeatures;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.system.mesh.CellMesh;
import io.twopoint.system.mesh.Grid;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.SolutionProgram;
import io.twopoint.system.mesh.Switches;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the mesh on which a linear solve starts. It has a node at every break and narrow feature of the coefficients and
 * at every switch along the iterate, and it is graded into the layers that can form at the ends and at the breaks. Gauss
 * collocation does not damp a layer that it fails to resolve, so without that the error would show in every cell alike.
 */
public final class MeshPlanner {
    /** The first cell of a layer is at most this many e-folds wide, and a cell holds at most this many radians of a wave. */
    private static final double CELL_SPAN = 8;

    /** After this many e-folds a layer is below rounding. */
    private static final double TRANSITION = 40;

    /** With more breaks than this, as a long table has, layers at them are left to the refinement. */
    private static final int MAX_GRADED_BREAKS = 64;

    /** The most nodes that waves or narrow features may ask for before any solve. */
    private static final int MAX_PLANNED = 20_000;

    /** Cells are joined when their error would stay this far under the accuracy asked for. */
    private static final double JOIN = 1.0 / 64;

    private final CollocationEquations problem;
    private final List<Expr> coefficients;
    private final Switches switches;
    private final boolean isFixed;

    private @Nullable Interval plannedDomain;
    private double[] breaks = {};
    private double[] features = {};

    /** @param observed further expressions that the mesh has to resolve */
    public MeshPlanner(CollocationEquations problem, List<Expr> observed) {
        this.problem = problem;
        List<Expr> all = new ArrayList<>(problem.form().residuals());
        for (Expr expr : observed) {
            int[] constants = SolutionProgram.constantsIn(List.of(expr));
            if (constants.length == 0
                    || constants[constants.length - 1] < problem.variables().constants()) {
                all.add(expr);
            }
        }
        this.coefficients = coefficientsOf(all);
        this.switches = new Switches(problem.form().residuals());
        this.isFixed = !Trees.anyHas(coefficients, Trait.PLACEHOLDER);
    }

    /** The largest parts that depend on x and on no unknown function. */
    public static List<Expr> coefficientsOf(List<Expr> expressions) {
        if (!Trees.anyHas(expressions, Trait.COORDINATE)) {
            return List.of();
        }
        List<Expr> parts = new ArrayList<>(expressions);
        for (Expr node : Trees.nodes(expressions, Trait.UNKNOWN)) {
            parts.addAll(node.operands());
        }
        parts.removeIf(part -> !part.has(Trait.COORDINATE) || part.has(Trait.UNKNOWN));
        return parts;
    }

    public boolean hasSwitches() {
        return switches.exist();
    }

    /**
     * The iterate's own mesh, thinned where it is finer than need be and with the nodes that the problem calls for.
     *
     * @param errors the iterate's relative error in each cell
     */
    public CellMesh plan(Iterate y, double[] errors, double accuracy) {
        CellMesh old = y.mesh();
        CellMesh thinned = old.joined(cell -> {
            double width = old.cell(cell).width() + old.cell(cell + 1).width();
            return errorIfWidened(errors[cell], width / old.cell(cell).width()) <= JOIN * accuracy
                    && errorIfWidened(
                                    errors[cell + 1], width / old.cell(cell + 1).width())
                            <= JOIN * accuracy;
        });
        findFeatures(y);
        double[] moving = switches.along(y, y.constants(), problem.budget());
        double[] rough = Arrays.copyOf(breaks, breaks.length + moving.length);
        System.arraycopy(moving, 0, rough, breaks.length, moving.length);
        Grid grid = new Grid(thinned, y.grid().positions()).withNodes(features).withNodes(rough);
        Set<Double> edges = new LinkedHashSet<>();
        for (int point = 0; point < problem.form().points().size(); point++) {
            edges.add(grid.positions()[y.partition().boundaryOf(point)]);
        }
        for (int k = 0; k < rough.length && rough.length <= MAX_GRADED_BREAKS; k++) {
            edges.add(rough[k]);
        }
        CellMesh mesh = grid.mesh();
        for (double x : edges) {
            mesh = gradedAt(x, Side.RIGHT, y, gradedAt(x, Side.LEFT, y, mesh));
        }
        return mesh;
    }

    private static double errorIfWidened(double error, double growth) {
        return error * (growth >= 2 ? 1 << GaussRule.TERMS : Math.pow(growth, GaussRule.TERMS));
    }

    private void findFeatures(Iterate y) {
        Interval domain = y.grid().domain();
        if (coefficients.isEmpty() || (isFixed && domain.equals(plannedDomain))) {
            return;
        }
        List<Expr> terms = CanonicalForm.withConstants(coefficients, y.constants());
        BreakPoints found = BreakPoints.all(terms, domain, problem.budget()::check);
        if (!found.complete()) {
            throw tooBusy();
        }
        breaks = Arrays.copyOfRange(found.nodes(), 1, found.nodes().length - 1);
        features = NarrowFeatures.expose(
                        terms,
                        Resolution.partition(domain, breaks, y.grid().positions()),
                        MAX_PLANNED,
                        problem.budget()::check)
                .orElseThrow(MeshPlanner::tooBusy);
        plannedDomain = domain;
    }

    /** Divides the cell that has its given end on x, until it is as narrow as the layer there, or its roots follow it in. */
    private CellMesh gradedAt(double x, Side end, Iterate y, CellMesh start) {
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
                    : CellMesh.graded(levels, quietLevels(roots, y, grid, cell, end), end);
            mesh = mesh.divided(i -> i == cell ? parts : null);
            before = span;
        }
    }

    /**
     * How often a cell can be halved toward its end, with the layers there still dying out in what is left. Those outer parts can
     * stay one cell, as in a Shishkin mesh. The layers of a nonlinear problem may yet widen, so it keeps them all.
     */
    private int quietLevels(List<Complex> inMiddle, Iterate y, Grid grid, int cell, Side end) {
        double h = grid.width(cell);
        double folds = slowestDecay(inMiddle, h, end);
        if (!problem.isLinear() || folds < 4 * TRANSITION) {
            return 0;
        }
        double tau = end == Side.LEFT ? 1 / folds : 1 - 1 / folds;
        double atEnd = slowestDecay(FrozenRoots.at(problem, y, y.grid().locate(grid.x(cell, tau)), 0), h, end);
        return atEnd > folds / 2 ? Math.getExponent(Math.min(folds, atEnd) / TRANSITION) : 0;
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
        double[] parts = new double[(int) Math.min(MAX_PLANNED, Math.ceil(radians / CELL_SPAN))];
        Arrays.fill(parts, 1.0 / parts.length);
        return parts;
    }

    public static SolveFailure tooBusy() {
        return new SolveFailure(
                SolveFailure.Code.TOLERANCE_NOT_MET,
                "A coefficient switches or oscillates too often to be followed, so no tolerance can be promised. Shorten the domain, or replace the coefficient by its average.");
    }
}
