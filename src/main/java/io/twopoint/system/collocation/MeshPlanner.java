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
import org.jspecify.annotations.Nullable;

/**
 * Chooses the mesh on which a linear solve starts. It has a node at every break and narrow feature of the coefficients and
 * at every switch along the iterate, and it is graded into the layers that can form at the ends and at the breaks. Gauss
 * collocation does not damp a layer that it fails to resolve, so without that the error would show in every cell alike.
 */
public final class MeshPlanner {
    /** With more breaks than this, as a long table has, layers at them are left to the refinement. */
    private static final int MAX_GRADED_BREAKS = 64;

    /** The most nodes that waves or narrow features may ask for before any solve. */
    static final int MAX_PLANNED = 20_000;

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
        LayerGrading grading = new LayerGrading(problem, y);
        for (double x : edges) {
            mesh = grading.gradedAt(x, Side.RIGHT, grading.gradedAt(x, Side.LEFT, mesh));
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

    public static SolveFailure tooBusy() {
        return new SolveFailure(
                SolveFailure.Code.TOLERANCE_NOT_MET,
                "A coefficient switches or oscillates too often to be followed, so no tolerance can be promised. Shorten the domain, or replace the coefficient by its average.");
    }
}
