package io.twopoint.system.collocation;

import static io.twopoint.polynomial.GaussRule.STAGES;

import io.twopoint.core.Vectors;
import io.twopoint.linear.block.BorderedSystem;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.system.mesh.CellMesh;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.Variables;
import java.util.Arrays;
import java.util.List;

/**
 * Writes one cell's rows of the Jacobian. Each function keeps the stage values W of just one of its derivatives as unknowns,
 * and the others are eliminated by the linear relations Y_l = z_l + h A Y_(l+1). For a derivative n orders below W,
 *
 * <pre>
 * δY_l = (h A)^n δW + Σ_r (h A)^r 1 δz_(l+r) + (∂Y_l/∂h) δh,    r = 0, ..., n - 1,
 * </pre>
 *
 * and one above W has the like with powers of (h A)⁻¹. The columns left are (δW, δz, next δz, δp).
 *
 * <p>W is the highest derivative, unless the cell is far wider than the function's layers. There the terms of that sum
 * would be huge and cancel, so W is the derivative whose term dominates the equation on the scale of the cell.
 */
final class CellRows {
    /** About the norm of A⁻¹: differentiating in a cell of width h multiplies by this over h. */
    private static final double DIFFERENTIATION = 100;

    private final CollocationEquations problem;
    private final Variables variables;
    private final BorderedSystem.Sizes sizes;
    private final Iterate base;
    private final double[][] values;
    private final double[][] velocities;

    /** For each cell and function, the variable that is W. */
    private final int[][] kept;

    /** For each variable of the current cell, ∂Y/∂h at the stages and the cell's end. */
    private final double[][] stretch;

    /** @param values the linearisation of the equations at the base's stages */
    CellRows(CollocationEquations problem, Iterate base, double[][] values) {
        this.problem = problem;
        this.variables = problem.variables();
        this.sizes = problem.sizes();
        this.base = base;
        this.values = values;
        this.velocities = base.partition().velocities(base.constants());
        this.stretch = workSpace();
        this.kept = new int[base.cells()][];
        Arrays.setAll(kept, this::dominantDerivatives);
    }

    private int[] dominantDerivatives(int cell) {
        int[] dominant = new int[variables.functions()];
        Arrays.setAll(dominant, variables::highest);
        double[] largest = new double[dominant.length];
        double gain = DIFFERENTIATION / base.grid().width(cell);
        for (int k = 0; k < problem.equations.entries.length; k++) {
            CompiledResiduals.Entry entry = problem.equations.entries[k];
            int j = entry.residual();
            if (!entry.ofConstant() && variables.functionOf(entry.column()) == j) {
                double term = Math.abs(values[problem.equations.entryRow(k)][STAGES * cell + STAGES / 2]);
                for (int v = entry.column(); v < variables.highest(j); v++) {
                    term /= gain;
                }
                dominant[j] = term > largest[j] ? entry.column() : dominant[j];
                largest[j] = Math.max(largest[j], term);
            }
        }
        return dominant;
    }

    int kept(int cell, int function) {
        return kept[cell][function];
    }

    /** By how much the logarithm of the determinant would be larger with the highest derivatives as W. */
    double logDeterminantShift() {
        double shift = 0;
        for (int cell = 0; cell < kept.length; cell++) {
            for (int j = 0; j < variables.functions(); j++) {
                shift += (variables.highest(j) - kept[cell][j])
                        * (STAGES * Math.log(base.grid().width(cell)) + GaussRule.LOG_DETERMINANT);
            }
        }
        return shift;
    }

    /** Room for each variable at a cell's stages and its end. */
    double[][] workSpace() {
        return Vectors.zeros(variables.count(), STAGES + 1);
    }

    /** Solves Y_l = g_l + h A Y_(l+1) for all variables, given W. On entry, Y holds W and the other entries are ignored. */
    void complete(int cell, double[][] y, double[][] g) {
        double h = base.grid().width(cell);
        for (int j = 0; j < variables.functions(); j++) {
            for (int v = kept[cell][j]; v < variables.highest(j); v++) {
                double[] rise = new double[STAGES];
                for (int q = 0; q < STAGES; q++) {
                    rise[q] = (y[v][q] - g[v][q]) / h;
                }
                for (int q = 0; q < STAGES; q++) {
                    y[v + 1][q] = GaussRule.slope(q, rise);
                }
                y[v][STAGES] = g[v][STAGES] + h * GaussRule.integral(STAGES, y[v + 1], 0);
            }
            for (int v = kept[cell][j] - 1; v >= variables.of(j, 0); v--) {
                GaussRule.integrate(g[v], h, y[v + 1], y[v]);
            }
        }
    }

    /** The same for W = 0. */
    void completeFromZero(int cell, double[][] y, double[][] g) {
        for (int variable : kept[cell]) {
            Arrays.fill(y[variable], 0);
        }
        complete(cell, y, g);
    }

    /** The equations at the stages, function by function, and then the continuity of each nodal variable. */
    double[][] of(int cell) {
        double[][] rows = Vectors.zeros(sizes.cellRows(), sizes.cellColumns());
        double h = base.grid().width(cell);
        if (velocities.length > 0) {
            double[][] perWidth = workSpace();
            addWidening(cell, 1, perWidth);
            completeFromZero(cell, stretch, perWidth);
        }
        CompiledResiduals equations = problem.equations;
        for (int k = 0; k < equations.entries.length; k++) {
            CompiledResiduals.Entry entry = equations.entries[k];
            for (int q = 0; q < STAGES; q++) {
                double factor = values[equations.entryRow(k)][STAGES * cell + q];
                double[] row = rows[STAGES * entry.residual() + q];
                if (entry.ofConstant()) {
                    row[constantColumn(entry.column())] += factor;
                } else {
                    addVariable(row, factor, entry.column(), cell, q, h);
                }
            }
        }
        for (int m = 0; m < sizes.nodal(); m++) {
            rows[sizes.inner() + m][sizes.inner() + sizes.nodal() + m] = 1;
            addVariable(rows[sizes.inner() + m], -1, variables.nodal(m), cell, STAGES, h);
        }
        addMotion(rows, cell);
        CellMesh.Span span = base.mesh().cell(cell);
        for (CanonicalForm.Jump jump : span.after() == 0 ? problem.form().jumps() : List.<CanonicalForm.Jump>of()) {
            if (base.partition().boundaryOf(jump.point()) == span.piece() + 1) {
                rows[sizes.inner() + variables.nodalIndex(variables.highest(jump.function()) - 1)][
                        constantColumn(jump.constant())] -= 1;
            }
        }
        return rows;
    }

    /** The change of a cell's width for this change of the constants. */
    double widthChange(int cell, double[] constants) {
        double change = 0;
        for (int k = 0; k < velocities.length; k++) {
            change += widthVelocity(cell, k) * constants[base.partition().movers()[k]];
        }
        return change;
    }

    /** Adds δh A Y_(l+1) to each g_l. */
    void addWidening(int cell, double widthChange, double[][] g) {
        for (int m = 0; m < sizes.nodal() && widthChange != 0; m++) {
            int v = variables.nodal(m);
            for (int q = 0; q <= STAGES; q++) {
                g[v][q] += widthChange * GaussRule.integral(q, base.stages(v + 1), STAGES * cell);
            }
        }
    }

    double[][] velocities() {
        return velocities;
    }

    private double widthVelocity(int cell, int mover) {
        CellMesh.Span span = base.mesh().cell(cell);
        return span.width() * (velocities[mover][span.piece() + 1] - velocities[mover][span.piece()]);
    }

    private int constantColumn(int constant) {
        return sizes.inner() + 2 * sizes.nodal() + constant;
    }

    /** Adds factor × δY of a variable, at stage q or at the cell's end. */
    private void addVariable(double[] row, double factor, int variable, int cell, int q, double h) {
        int function = variables.functionOf(variable);
        int below = kept[cell][function] - variable;
        double ofNodal = factor;
        double ofKept = factor;
        for (int r = 0; r < below; r++) { // A^r 1 = c^r / r!
            row[sizes.inner() + variables.nodalIndex(variable + r)] += ofNodal;
            ofNodal *= h * GaussRule.point(q) / (r + 1);
            ofKept *= h;
        }
        if (below <= 0 && q == STAGES) { // R(∞) = 1 - bᵀ A⁻¹ 1 is 1 for an even number of stages
            row[sizes.inner() + variables.nodalIndex(variable)] += factor;
        }
        for (int r = -1; r >= below; r--) {
            ofKept /= h;
            row[sizes.inner() + variables.nodalIndex(variable + r)] -= ofKept * GaussRule.rowSum(r, q);
        }
        double[] weights = GaussRule.power(below, q);
        for (int s = 0; s < STAGES; s++) {
            row[STAGES * function + s] += ofKept * weights[s];
        }
        for (int k = 0; k < velocities.length; k++) {
            row[constantColumn(base.partition().movers()[k])] += factor * stretch[variable][q] * widthVelocity(cell, k);
        }
    }

    /** The stages move with the boundaries of their piece, and the coefficients there change. */
    private void addMotion(double[][] rows, int cell) {
        CellMesh.Span span = base.mesh().cell(cell);
        for (int k = 0; k < velocities.length; k++) {
            for (int q = 0; q < STAGES; q++) {
                double fraction = span.before() + GaussRule.point(q) * span.width();
                double velocity =
                        (1 - fraction) * velocities[k][span.piece()] + fraction * velocities[k][span.piece() + 1];
                for (int e = 0; e < variables.functions(); e++) {
                    rows[STAGES * e + q][constantColumn(base.partition().movers()[k])] +=
                            velocity * values[problem.equations.slopeRow(e)][STAGES * cell + q];
                }
            }
        }
    }
}
