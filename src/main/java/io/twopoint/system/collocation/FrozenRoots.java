package io.twopoint.system.collocation;

import io.twopoint.core.Vectors;
import io.twopoint.linear.block.DenseSolve;
import io.twopoint.system.mesh.Grid;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.Variables;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.RealMatrix;

/**
 * The characteristic roots λ of the linearised equations with their coefficients frozen at one point, where solutions
 * behave like exp(λ x). They give the widths of layers and the lengths of waves before any mesh has resolved them.
 */
public final class FrozenRoots {
    /** The eighth power gives the size of the largest root to within a fifth or so, for a tenth of the work of finding it. */
    private static final int SQUARINGS = 3;

    private FrozenRoots() {}

    /** The largest |λ| at the middle of any cell. */
    public static double fastest(CollocationEquations problem, Iterate y) {
        int stride = 1 + y.cells() / 16;
        return IntStream.range(0, y.cells())
                .filter(cell -> cell % stride == 0)
                .boxed()
                .flatMap(cell -> at(problem, y, new Grid.Place(cell, 0.5), 0).stream())
                .mapToDouble(Complex::norm)
                .max()
                .orElse(0);
    }

    /** The roots at a place. There are none if all are smaller than the threshold, or cannot be found there. */
    static List<Complex> at(CollocationEquations problem, Iterate y, Grid.Place place, double threshold) {
        return eigenvalues(companion(problem, y, place), threshold);
    }

    /** The same for any matrix, which is overwritten. */
    public static List<Complex> eigenvalues(double[][] companion, double threshold) {
        double norm = balance(companion);
        if (!(norm > threshold && Double.isFinite(norm)) || hasRootsWithin(companion, threshold)) {
            return List.of();
        }
        try {
            RealMatrix scaled = new Array2DRowRealMatrix(companion, false).scalarMultiply(1 / norm);
            List<Complex> roots = new ArrayList<>();
            for (Complex root : new EigenDecompositionNonSymmetric(scaled).getEigenvalues()) {
                roots.add(root.multiply(norm));
            }
            return roots;
        } catch (MathRuntimeException notConverged) {
            return List.of(); // the roots only speed refinement up
        }
    }

    /** By Gelfand's formula: the k-th root of the norm of the k-th power bounds the eigenvalues, ever more closely. */
    private static boolean hasRootsWithin(double[][] matrix, double radius) {
        double[][] power = matrix;
        double scale = 1 / radius;
        for (int squarings = 0; squarings < SQUARINGS && radius > 0; squarings++, scale = 1) {
            double[][] square = Vectors.zeros(power.length, power.length);
            for (int i = 0; i < power.length; i++) {
                for (int k = 0; k < power.length; k++) {
                    if (power[i][k] != 0) {
                        Vectors.add(power[i][k] * scale * scale, power[k], square[i]);
                    }
                }
            }
            power = square;
            if (rowSumNorm(power) <= 1) {
                return true;
            }
        }
        return false;
    }

    /** The matrix C of z' = C z, where z holds the nodal variables. */
    static double[][] companion(CollocationEquations problem, Iterate y, Grid.Place place) {
        return companion(problem, y, place, 0);
    }

    /**
     * The matrix C of z' = C z, with the constants as further variables.
     *
     * @param constants none, or all of them, which then follow the nodal variables in z
     */
    public static double[][] companion(CollocationEquations problem, Iterate y, Grid.Place place, int constants) {
        Variables variables = problem.variables();
        CompiledResiduals equations = problem.equations;
        int functions = variables.functions();
        int size = variables.nodalCount() + constants;
        double[][] values = equations.linearisation.at(y, y.constants(), List.of(place), problem.budget());
        double[][] rows = Vectors.zeros(functions, functions + size);
        for (CompiledResiduals.Entry entry : equations.ofVariables) {
            int v = entry.column();
            rows[entry.residual()][
                            variables.isNodal(v) ? functions + variables.nodalIndex(v) : variables.functionOf(v)] =
                    values[entry.row()][0];
        }
        for (int k = 0; k < equations.ofConstants.length && constants > 0; k++) {
            CompiledResiduals.Entry entry = equations.ofConstants[k];
            rows[entry.residual()][functions + variables.nodalCount() + entry.column()] = values[entry.row()][0];
        }
        double[][] highest = DenseSolve.of(rows);
        double[][] companion = Vectors.zeros(size, size);
        for (int m = 0; m < variables.nodalCount(); m++) {
            int next = variables.nodal(m) + 1;
            if (variables.isNodal(next)) {
                companion[m][m + 1] = 1;
                continue;
            }
            for (int column = 0; column < size; column++) {
                companion[m][column] = -highest[column][variables.functionOf(next)];
            }
        }
        return companion;
    }

    /**
     * Osborne's balancing, which removes the units of the variables. An index whose row or column is empty off the diagonal
     * is an eigenvalue by itself, and is cut loose. Returns the largest row sum, which bounds the roots.
     */
    private static double balance(double[][] a) {
        int sweeps = 0;
        for (boolean changed = true; changed && sweeps++ < 50; ) {
            changed = false;
            for (int i = 0; i < a.length; i++) {
                double row = 0;
                double column = 0;
                for (int j = 0; j < a.length; j++) {
                    row += j == i ? 0 : Math.abs(a[i][j]);
                    column += j == i ? 0 : Math.abs(a[j][i]);
                }
                boolean loose = (row == 0) != (column == 0);
                double factor = Math.sqrt(row) / Math.sqrt(column);
                if (loose || factor > 1.5 || factor < 1 / 1.5) {
                    changed = true;
                    for (int j = 0; j < a.length; j++) {
                        a[i][j] = j == i ? a[i][j] : loose ? 0 : a[i][j] / factor;
                        a[j][i] = j == i ? a[j][i] : loose ? 0 : a[j][i] * factor;
                    }
                }
            }
        }
        return rowSumNorm(a);
    }

    private static double rowSumNorm(double[][] a) {
        double largest = 0;
        for (double[] row : a) {
            double sum = 0;
            for (double entry : row) {
                sum += Math.abs(entry);
            }
            largest = Math.max(largest, sum);
        }
        return largest;
    }
}
