package io.twopoint.system.collocation;

import static io.twopoint.polynomial.GaussRule.STAGES;

import io.twopoint.core.Budget;
import io.twopoint.core.Numbers;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Vectors;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.linear.block.BorderedSystem;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.system.mesh.Grid;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.SolutionProgram;
import io.twopoint.system.mesh.Variables;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/**
 * The collocation equations of a problem, compiled once for all meshes. In a cell of width h that starts with the nodal
 * values z, the stage values Y of each derivative l below a function's order satisfy
 *
 * <pre>
 * Y_l = z_l + h A Y_(l+1),    next z_l = z_l + h bᵀ Y_(l+1),    F(x, Y, p) = 0 at each stage,
 * </pre>
 *
 * with A and b from {@link GaussRule}. This is collocation at mixed orders in the form of a Runge–Kutta method, which
 * stays stable in cells far wider than a layer. See U. M. Ascher, R. M. M. Mattheij and R. D. Russell, Numerical Solution
 * of Boundary Value Problems for Ordinary Differential Equations (SIAM, 1995), chapters 5 and 10.
 */
public final class CollocationEquations {

    private final CanonicalForm form;
    private final Variables variables;
    private final Budget budget;
    private final boolean isLinear;
    private final BitSet underRoot = new BitSet();
    final CanonicalForm.Jump[] jumps;
    final CompiledResiduals equations;
    final CompiledResiduals[] conditions;

    /** The point of each condition. */
    private final int[] points;

    public CollocationEquations(CanonicalForm form, Budget budget) {
        this.form = form;
        this.budget = budget;
        this.jumps = form.jumps().toArray(new CanonicalForm.Jump[0]);
        this.variables = new Variables(form);
        for (int j = 0; j < variables.functions(); j++) {
            underRoot.set(variables.of(j, 0), form.functions().get(j).isPowerOfUnknown());
        }
        boolean meshMoves = Trees.anyHas(form.points(), Trait.PLACEHOLDER);
        this.equations = new CompiledResiduals(form.residuals(), variables, meshMoves);
        this.conditions = new CompiledResiduals[form.conditions().size()];
        this.points = new int[conditions.length];
        boolean linear = !meshMoves && equations.isLinear;
        for (int k = 0; k < points.length; k++) {
            points[k] = form.conditions().get(k).point();
            conditions[k] =
                    new CompiledResiduals(List.of(form.conditions().get(k).residual()), variables, meshMoves);
            linear &= conditions[k].isLinear;
        }
        this.isLinear = linear;
    }

    public CanonicalForm form() {
        return form;
    }

    public Variables variables() {
        return variables;
    }

    public Budget budget() {
        return budget;
    }

    public boolean isLinear() {
        return isLinear;
    }

    /** Whether a variable is a power of an unknown, which is then found as its root. */
    boolean isUnderRoot(int variable) {
        return underRoot.get(variable);
    }

    boolean takesRoots() {
        return !underRoot.isEmpty();
    }

    BorderedSystem.Sizes sizes() {
        return new BorderedSystem.Sizes(STAGES * variables.functions(), variables.nodalCount(), variables.constants());
    }

    /** The heap for one cell: its factors, the Jacobian's values, and some ten iterates and right sides. */
    public long bytesPerCell() {
        long vectors = 10L * variables.count() * (2 * STAGES + 3);
        return sizes().bytesPerCell() + Double.BYTES * (vectors + STAGES * (long) equations.shiftRow(equations.count));
    }

    /** See {@link Defects#sources}. */
    Defects noSources(int cells) {
        return Defects.sources(variables, cells, conditions.length);
    }

    /** The place among the nodal variables of the one that jumps. */
    int nodalIndexOf(CanonicalForm.Jump jump) {
        return variables.nodalIndex(variables.highest(jump.function()) - 1);
    }

    /** The boundary of the partition at which a condition holds. */
    int boundaryOfCondition(int k, Iterate y) {
        return y.partition().boundaryOf(points[k]);
    }

    int nodeOfCondition(int k, Iterate y) {
        return nodeOf(points[k], y);
    }

    int nodeOf(int point, Iterate y) {
        return y.mesh().nodeAt(y.partition().boundaryOf(point));
    }

    /** Each condition's program at its own point. */
    double[][] conditionsAt(Iterate y, Function<CompiledResiduals, SolutionProgram> program) {
        double[][] values = new double[conditions.length][];
        for (int k = 0; k < values.length; k++) {
            CanonicalForm.PointCondition condition = form.conditions().get(k);
            int boundary = boundaryOfCondition(k, y);
            values[k] = program.apply(conditions[k]).atBoundary(y, boundary, condition.fromLeft());
            for (int row = 0; row < Math.min(values[k].length, conditions[k].slopeRow(0)); row++) {
                if (!Double.isFinite(values[k][row])) {
                    throw notFinite(condition.field(), row > 0, y.grid().positions()[boundary]);
                }
            }
        }
        return values;
    }

    double[][] equationsAt(Iterate y, SolutionProgram program) {
        double[][] values = program.atStages(y, y.constants(), budget);
        for (int row = 0; row < Math.min(values.length, equations.slopeRow(0)); row++) {
            for (int i = 0; i < values[row].length; i++) {
                if (!Double.isFinite(values[row][i])) {
                    throw notFinite(
                            form.equations().get(equations.residualOf(row)).field(),
                            row >= equations.count,
                            y.grid().x(i / STAGES, GaussRule.point(i % STAGES)));
                }
            }
        }
        return values;
    }

    Defects defects(Iterate y) {
        return defects(y, equationsAt(y, equations.values), conditionsAt(y, compiled -> compiled.values));
    }

    /** From values that begin with the residuals. */
    Defects defects(Iterate y, double[][] ofEquations, double[][] ofConditions) {
        double[] missed = new double[ofConditions.length];
        Arrays.setAll(missed, k -> ofConditions[k][0]);
        return withIntegration(Arrays.copyOf(ofEquations, equations.count), missed, y, y.grid());
    }

    /** Completes the defects of the equations and conditions by those of the linear relations, for these values on a grid. */
    Defects withIntegration(double[][] ofEquations, double[] ofConditions, Iterate y, Grid grid) {
        double[][] stages = Vectors.zeros(variables.nodalCount(), STAGES * y.cells());
        double[][] ends = Vectors.zeros(variables.nodalCount(), y.cells());
        for (int m = 0; m < stages.length; m++) {
            int v = variables.nodal(m);
            double[] z = y.nodes(v);
            for (int cell = 0; cell < y.cells(); cell++) {
                ends[m][cell] = (z[cell + 1] - z[cell])
                        - GaussRule.integrate(
                                y.stages(v + 1), STAGES * cell, grid.width(cell), z[cell], y.stages(v), stages[m]);
            }
            Vectors.negate(stages[m]);
        }
        subtractJumps(y.constants(), y, ends);
        return new Defects(ofEquations, stages, ends, ofConditions);
    }

    /** Takes from the defects at the nodes of a mesh the rises that these constants ask for. */
    void subtractJumps(double[] constants, Iterate y, double[][] ends) {
        for (CanonicalForm.Jump jump : jumps) {
            ends[nodalIndexOf(jump)][nodeOf(jump.point(), y) - 1] -= constants[jump.constant()];
        }
    }

    private static SolveFailure notFinite(String field, boolean ofDerivative, double x) {
        return new SolveFailure(
                SolveFailure.Code.NOT_FINITE,
                (ofDerivative ? "A derivative of " : "The value of ") + field + " is not finite at "
                        + Numbers.precise(x)
                        + ". Look for a division by zero, an overflow, or a logarithm or root of a negative number; guard it with if(...) or shorten the domain.");
    }
}
