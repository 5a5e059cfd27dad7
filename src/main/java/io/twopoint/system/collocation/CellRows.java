package io.twopoint.system.collocation;

import static io.twopoint.polynomial.GaussRule.STAGES;

import io.twopoint.core.Vectors;
import io.twopoint.linear.block.BorderedSystem;
import io.twopoint.linear.block.ColumnMatrix;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.system.mesh.CellMesh;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.Motion;
import io.twopoint.system.mesh.Variables;
import org.jspecify.annotations.Nullable;

/**
 * Writes one cell's rows of the Jacobian, in the columns (δW, δz, next δz, δp). For a derivative n orders below the one that is
 * {@linkplain KeptDerivatives kept} as W,
 *
 * <pre>
 * δY_l = (h A)^n δW + Σ_r (h A)^r 1 δz_(l+r) + (∂Y_l/∂h) δh,    r = 0, ..., n - 1,
 * </pre>
 *
 * and one above W has the like with powers of (h A)⁻¹.
 */
final class CellRows {
    private final Jacobian jacobian;
    private final CollocationEquations problem;
    private final Variables variables;
    private final BorderedSystem.Sizes sizes;
    private final Iterate base;
    private final KeptDerivatives kept;

    /** For each constant that moves the mesh, the motion for a unit change of it. */
    private final Motion[] motions;

    /** ∂Y/∂h, and in place of the rises the same for the values at the cells' ends. Null if the mesh is fixed. */
    private final KeptDerivatives.@Nullable Response stretch;

    CellRows(Jacobian jacobian, KeptDerivatives kept) {
        this.jacobian = jacobian;
        this.problem = jacobian.problem();
        this.variables = problem.variables();
        this.sizes = problem.sizes();
        this.base = jacobian.at();
        this.kept = kept;
        this.motions = new Motion[base.partition().movers().length];
        for (int k = 0; k < motions.length; k++) {
            motions[k] = new Motion(base.mesh(), base.velocities()[k]);
        }
        this.stretch = motions.length == 0 ? null : stretch();
    }

    /** Widening a cell by 1 causes the defect -A Y_(l+1). */
    private KeptDerivatives.Response stretch() {
        double[] none = new double[STAGES * base.cells()];
        double[][] stages = Vectors.zeros(sizes.nodal(), none.length);
        double[][] ends = Vectors.zeros(sizes.nodal(), base.cells());
        for (int m = 0; m < stages.length; m++) {
            for (int cell = 0; cell < base.cells(); cell++) {
                ends[m][cell] =
                        GaussRule.integrate(base.stages(variables.nodal(m) + 1), STAGES * cell, -1, 0, none, stages[m]);
            }
        }
        KeptDerivatives.Response response = kept.response(stages);
        for (int m = 0; m < ends.length; m++) {
            Vectors.add(-1, ends[m], response.rises()[m]);
        }
        return response;
    }

    /** Adds (∂Y/∂h) δh to a correction. */
    void addStretch(Iterate change) {
        if (stretch == null) {
            return;
        }
        Motion motion = Motion.of(base, change.constants());
        if (motion.isAtRest()) {
            return;
        }
        for (int cell = 0; cell < base.cells(); cell++) {
            double widening = motion.widening(cell);
            for (int v = 0; v < variables.count() && widening != 0; v++) {
                for (int i = STAGES * cell; i < STAGES * (cell + 1); i++) {
                    change.stages(v)[i] += widening * stretch.stages()[v][i];
                }
            }
        }
    }

    /** The equations at the stages, function by function, and then the continuity of each nodal variable. */
    void write(ColumnMatrix rows, int cell) {
        double h = base.grid().width(cell);
        for (CompiledResiduals.Entry entry : problem.equations.ofVariables) {
            addTerm(rows, entry, cell, h);
        }
        for (CompiledResiduals.Entry entry : problem.equations.ofConstants) {
            addColumn(rows, entry, cell, constantColumn(entry.column()), 1, GaussRule.rowSums(0));
        }
        for (int m = 0; m < sizes.nodal(); m++) {
            addContinuity(rows, m, cell, h);
        }
        if (stretch != null) {
            addMotion(rows, cell, stretch);
        }
        CellMesh.Span span = base.mesh().cell(cell);
        if (span.after() == 0) {
            for (CanonicalForm.Jump jump : problem.jumps) {
                if (base.partition().boundaryOf(jump.point()) == span.piece() + 1) {
                    rows.add(sizes.inner() + problem.nodalIndexOf(jump), constantColumn(jump.constant()), -1);
                }
            }
        }
    }

    private int nodalColumn(int variable) {
        return sizes.inner() + variables.nodalIndex(variable);
    }

    private int constantColumn(int constant) {
        return sizes.inner() + 2 * sizes.nodal() + constant;
    }

    /** Adds an equation's term in one variable, factor × δY, at every stage. */
    private void addTerm(ColumnMatrix rows, CompiledResiduals.Entry entry, int cell, double h) {
        int variable = entry.column();
        int function = variables.functionOf(variable);
        int below = kept.of(function, cell) - variable;
        double power = 1;
        for (int r = 0; r < below; r++, power *= h) {
            addColumn(rows, entry, cell, nodalColumn(variable + r), power, GaussRule.rowSums(r));
        }
        for (int r = -1; r >= below; r--) {
            power /= h;
            addColumn(rows, entry, cell, nodalColumn(variable + r), -power, GaussRule.rowSums(r));
        }
        if (below == 0) {
            double[] factor = jacobian.factor(entry);
            for (int q = 0; q < STAGES; q++) {
                rows.add(STAGES * entry.residual() + q, STAGES * function + q, factor[STAGES * cell + q]);
            }
        } else {
            double[][] weights = GaussRule.columns(below);
            for (int s = 0; s < STAGES; s++) {
                addColumn(rows, entry, cell, STAGES * function + s, power, weights[s]);
            }
        }
    }

    /** Adds scale × factor × weight at each stage of an equation. Written out, as a loop so short costs more than its terms. */
    private void addColumn(
            ColumnMatrix rows, CompiledResiduals.Entry entry, int cell, int column, double scale, double[] w) {
        double[] a = rows.entries();
        double[] f = jacobian.factor(entry);
        int to = rows.index(STAGES * entry.residual(), column);
        int at = STAGES * cell;
        a[to + 9] += scale * f[at + 9] * w[9];
        a[to] += scale * f[at] * w[0];
        a[to + 1] += scale * f[at + 1] * w[1];
        a[to + 2] += scale * f[at + 2] * w[2];
        a[to + 3] += scale * f[at + 3] * w[3];
        a[to + 4] += scale * f[at + 4] * w[4];
        a[to + 5] += scale * f[at + 5] * w[5];
        a[to + 6] += scale * f[at + 6] * w[6];
        a[to + 7] += scale * f[at + 7] * w[7];
        a[to + 8] += scale * f[at + 8] * w[8];
    }

    /** The row next δz - δY, with δY taken at the cell's end. */
    private void addContinuity(ColumnMatrix rows, int m, int cell, double h) {
        int row = sizes.inner() + m;
        int variable = variables.nodal(m);
        int function = variables.functionOf(variable);
        int below = kept.of(function, cell) - variable;
        rows.add(row, sizes.inner() + sizes.nodal() + m, 1);
        double power = 1;
        for (int r = 0; r < below; r++, power *= h) {
            rows.add(row, nodalColumn(variable + r), -power * GaussRule.rowSums(r)[STAGES]);
        }
        if (below <= 0) { // R(∞) = 1 - bᵀ A⁻¹ 1 is 1 for an even number of stages
            rows.add(row, nodalColumn(variable), -1);
        }
        for (int r = -1; r >= below; r--) {
            power /= h;
            rows.add(row, nodalColumn(variable + r), power * GaussRule.rowSums(r)[STAGES]);
        }
        double[] weights = GaussRule.power(below, STAGES);
        for (int s = 0; s < STAGES; s++) {
            rows.add(row, STAGES * function + s, -power * weights[s]);
        }
    }

    /** The cell widens, and its stages move to where the coefficients are different. */
    private void addMotion(ColumnMatrix rows, int cell, KeptDerivatives.Response perWidth) {
        int first = STAGES * cell;
        for (int k = 0; k < motions.length; k++) {
            int column = constantColumn(base.partition().movers()[k]);
            double widening = motions[k].widening(cell);
            for (int q = 0; q < STAGES; q++) {
                for (CompiledResiduals.Entry entry : problem.equations.ofVariables) {
                    double term = jacobian.factor(entry)[first + q] * perWidth.stages()[entry.column()][first + q];
                    rows.add(STAGES * entry.residual() + q, column, term * widening);
                }
                double velocity = motions[k].velocity(cell, GaussRule.point(q));
                for (int e = 0; e < variables.functions(); e++) {
                    rows.add(
                            STAGES * e + q,
                            column,
                            velocity * jacobian.ofEquations()[problem.equations.slopeRow(e)][first + q]);
                }
            }
            for (int m = 0; m < sizes.nodal(); m++) {
                rows.add(sizes.inner() + m, column, -widening * perWidth.rises()[m][cell]);
            }
        }
    }
}
