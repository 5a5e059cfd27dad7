package io.twopoint.system.collocation;

import io.twopoint.core.Vectors;
import io.twopoint.linear.block.FactorStore;
import io.twopoint.linear.block.PartialFactors;
import io.twopoint.system.mesh.Grid;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.Variables;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;

/**
 * The characteristic roots λ of the linearised equations with their coefficients frozen at one point, where solutions
 * behave like exp(λ x). They give the widths of layers and the lengths of waves before any mesh has resolved them.
 */
public final class FrozenRoots {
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
        if (!(norm > threshold && Double.isFinite(norm))) {
            return List.of();
        }
        try {
            var scaled = new Array2DRowRealMatrix(companion, false).scalarMultiply(1 / norm);
            return Stream.of(new EigenDecompositionNonSymmetric(scaled).getEigenvalues())
                    .map(root -> root.multiply(norm))
                    .toList();
        } catch (MathRuntimeException notConverged) {
            return List.of(); // the roots only speed refinement up
        }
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
        for (int k = 0; k < equations.entries.length; k++) {
            CompiledResiduals.Entry entry = equations.entries[k];
            if (!entry.ofConstant()) {
                int v = entry.column();
                rows[entry.residual()][
                                variables.isNodal(v) ? functions + variables.nodalIndex(v) : variables.functionOf(v)] =
                        values[equations.entryRow(k)][0];
            } else if (constants > 0) {
                rows[entry.residual()][functions + variables.nodalCount() + entry.column()] =
                        values[equations.entryRow(k)][0];
            }
        }
        PartialFactors factors = PartialFactors.gaussian(rows, functions, new FactorStore(1));
        double[][] companion = Vectors.zeros(size, size);
        for (int column = 0; column < size; column++) {
            double[] unknowns = new double[functions + size];
            unknowns[functions + column] = 1;
            factors.substitute(new double[functions], unknowns);
            for (int m = 0; m < variables.nodalCount(); m++) {
                int next = variables.nodal(m) + 1;
                companion[m][column] = unknowns[
                        variables.isNodal(next) ? functions + variables.nodalIndex(next) : variables.functionOf(next)];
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
