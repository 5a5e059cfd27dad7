package io.twopoint.system.collocation;

import static io.twopoint.polynomial.GaussRule.STAGES;

import io.twopoint.core.Vectors;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.system.mesh.Grid;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.Variables;
import java.util.Arrays;

/**
 * In each cell, a function keeps the stage values W of just one of its derivatives as unknowns. The others follow from the
 * linear relations Y_l = z_l + h A Y_(l+1), by integration below W and by differentiation above it.
 *
 * <p>W is the highest derivative, unless the cell is far wider than the function's layers. There the terms of the repeated
 * integrals would be huge and cancel, so W is the derivative whose term dominates the equation on the scale of the cell.
 */
final class KeptDerivatives {
    /** About the norm of A⁻¹: differentiating in a cell of width h multiplies by this over h. */
    private static final double DIFFERENTIATION = 100;

    /**
     * What defects in those relations cause by themselves, with W and z at zero.
     *
     * @param stages for each variable
     * @param rises for each nodal variable and cell, h bᵀ Y_(l+1)
     */
    record Response(double[][] stages, double[][] rises) {}

    private final Variables variables;
    private final Grid grid;

    /** For each function and cell, the variable that is W. */
    private final int[][] kept;

    private final double[] zeros;

    KeptDerivatives(Jacobian jacobian) {
        this.variables = jacobian.problem().variables();
        this.grid = jacobian.at().grid();
        this.zeros = new double[STAGES * grid.cells()];
        this.kept = new int[variables.functions()][];
        Arrays.setAll(kept, function -> dominant(function, jacobian));
    }

    private int[] dominant(int function, Jacobian jacobian) {
        int highest = variables.highest(function);
        int[] dominant = new int[grid.cells()];
        Arrays.fill(dominant, highest);
        double[] largest = new double[dominant.length];
        for (CompiledResiduals.Entry entry : jacobian.problem().equations.ofVariables) {
            if (entry.residual() == function && variables.functionOf(entry.column()) == function) {
                double[] factor = jacobian.factor(entry);
                for (int cell = 0; cell < dominant.length; cell++) {
                    double term = Math.abs(factor[STAGES * cell + STAGES / 2]);
                    double loss = grid.width(cell) / DIFFERENTIATION;
                    for (int v = entry.column(); v < highest; v++) {
                        term *= loss;
                    }
                    if (term > largest[cell]) {
                        largest[cell] = term;
                        dominant[cell] = entry.column();
                    }
                }
            }
        }
        return dominant;
    }

    int of(int function, int cell) {
        return kept[function][cell];
    }

    /** By how much the logarithm of the determinant would be larger with the highest derivatives as W. */
    double logDeterminantShift() {
        double shift = 0;
        for (int j = 0; j < kept.length; j++) {
            for (int cell = 0; cell < grid.cells(); cell++) {
                int below = variables.highest(j) - kept[j][cell];
                shift += below == 0 ? 0 : below * (STAGES * Math.log(grid.width(cell)) + GaussRule.LOG_DETERMINANT);
            }
        }
        return shift;
    }

    /**
     * Fills in the other stage values of an iterate that holds W and z, so that Y_l = z_l + h A Y_(l+1) - d_l.
     *
     * @param d as in {@link Defects#stages}
     */
    void complete(Iterate y, double[][] d) {
        for (int j = 0; j < kept.length; j++) {
            for (int cell = 0; cell < grid.cells(); cell++) {
                int at = STAGES * cell;
                double h = grid.width(cell);
                for (int v = kept[j][cell]; v < variables.highest(j); v++) {
                    GaussRule.differentiate(y.stages(v), at, h, y.nodes(v)[cell], defect(d, v), y.stages(v + 1));
                }
                for (int v = kept[j][cell] - 1; v >= variables.of(j, 0); v--) {
                    GaussRule.integrate(y.stages(v + 1), at, h, y.nodes(v)[cell], defect(d, v), y.stages(v));
                }
            }
        }
    }

    private double[] defect(double[][] d, int variable) {
        return d.length == 0 ? zeros : d[variables.nodalIndex(variable)];
    }

    /** The same for W = 0 and z = 0. */
    Response response(double[][] d) {
        double[][] y = Vectors.zeros(variables.count(), zeros.length);
        double[][] rises = Vectors.zeros(variables.nodalCount(), grid.cells());
        for (int j = 0; j < kept.length; j++) {
            for (int cell = 0; cell < grid.cells(); cell++) {
                int at = STAGES * cell;
                double h = grid.width(cell);
                for (int v = kept[j][cell]; v < variables.highest(j); v++) {
                    int m = variables.nodalIndex(v);
                    rises[m][cell] = GaussRule.differentiate(y[v], at, h, 0, d[m], y[v + 1]);
                }
                for (int v = kept[j][cell] - 1; v >= variables.of(j, 0); v--) {
                    int m = variables.nodalIndex(v);
                    if (v + 1 < kept[j][cell]) {
                        rises[m][cell] = GaussRule.integrate(y[v + 1], at, h, 0, d[m], y[v]);
                    } else {
                        for (int i = at; i < at + STAGES; i++) {
                            y[v][i] = -d[m][i];
                        }
                    }
                }
            }
        }
        return new Response(y, rises);
    }
}
