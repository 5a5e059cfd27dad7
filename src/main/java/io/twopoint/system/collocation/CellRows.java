package io.twopoint.system.collocation;

import static io.twopoint.polynomial.GaussRule.STAGES;

import io.twopoint.linear.block.BorderedSystem;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.system.mesh.CellMesh;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.Variables;
import java.util.List;

/**
 * Writes one cell's rows of the Jacobian. The corrections to the lower derivatives are eliminated by the linear relations
 * that tie them to the highest, W: for a function of order m,
 *
 * <pre>
 * δY_l = Σ_r (h c)^r / r! δz_(l+r) + (h A)^(m-l) δW + (∂Y_l/∂h) δh.
 * </pre>
 *
 * The same formula at c = 1 gives the value at the next node. What is left are the columns (δW, δz, next δz, δp).
 */
final class CellRows {
    private final CollocationEquations problem;
    private final Variables variables;
    private final BorderedSystem.Sizes sizes;
    private final Iterate base;
    private final double[][] values;
    private final double[][] velocities;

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
        this.stretch = new double[variables.count()][STAGES + 1];
    }

    /** The equations at the stages, function by function, and then the continuity of each nodal variable. */
    double[][] of(int cell) {
        double[][] rows = new double[sizes.cellRows()][sizes.cellColumns()];
        double h = base.grid().width(cell);
        if (velocities.length > 0) {
            findStretch(cell, h);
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

    private void addVariable(double[] row, double factor, int variable, int cell, int q, double h) {
        int function = variables.functionOf(variable);
        int times = variables.highest(function) - variable;
        double ofNodal = factor;
        double ofHighest = factor;
        for (int r = 0; r < times; r++) {
            row[sizes.inner() + variables.nodalIndex(variable + r)] += ofNodal;
            ofNodal *= h * GaussRule.point(q) / (r + 1);
            ofHighest *= h;
        }
        double[] weights = GaussRule.integralWeights(times, q);
        for (int s = 0; s < STAGES; s++) {
            row[STAGES * function + s] += ofHighest * weights[s];
        }
        for (int k = 0; k < velocities.length; k++) {
            row[constantColumn(base.partition().movers()[k])] += factor * stretch[variable][q] * widthVelocity(cell, k);
        }
    }

    private void findStretch(int cell, double h) {
        for (int m = variables.nodalCount() - 1; m >= 0; m--) {
            int v = variables.nodal(m);
            for (int q = 0; q <= STAGES; q++) {
                stretch[v][q] = GaussRule.integral(q, base.stages(v + 1), STAGES * cell)
                        + h * GaussRule.integral(q, stretch[v + 1], 0);
            }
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
