package io.twopoint.newton;

import io.twopoint.core.SolveFailure;
import io.twopoint.core.Vectors;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** F(u) = 0 in a few unknowns, with a Jacobian by central differences, for tests of the drivers. */
public class AlgebraicSystem implements NonlinearSystem<double[], Integer> {
    private final UnaryOperator<double[]> f;

    public AlgebraicSystem(UnaryOperator<double[]> f) {
        this.f = f;
    }

    public RealMatrix jacobian(double[] u) {
        double[][] entries = new double[u.length][u.length];
        for (int j = 0; j < u.length; j++) {
            double h = 1e-6 * (u[j] == 0 ? 1 : Math.abs(u[j]));
            double[] ahead = u.clone();
            double[] behind = u.clone();
            ahead[j] += h;
            behind[j] -= h;
            for (int i = 0; i < u.length; i++) {
                entries[i][j] = (f.apply(ahead)[i] - f.apply(behind)[i]) / (2 * h);
            }
        }
        return MatrixUtils.createRealMatrix(entries);
    }

    /** trial - matrix⁻¹ F(trial). */
    public double[] corrected(RealMatrix matrix, double[] trial) {
        DecompositionSolver solver = new LUDecomposition(matrix, Double.MIN_NORMAL).getSolver();
        if (!solver.isNonSingular()) {
            throw new SolveFailure(SolveFailure.Code.NO_UNIQUE_SOLUTION, "singular");
        }
        double[] next = MatrixUtils.createRealVector(trial)
                .subtract(solver.solve(MatrixUtils.createRealVector(f.apply(trial))))
                .toArray();
        if (!Double.isFinite(Arrays.stream(next).sum())) {
            throw new SolveFailure(SolveFailure.Code.NOT_FINITE, "not finite");
        }
        return next;
    }

    @Override
    public Step<double[]> step(double[] at, double accuracy) {
        RealMatrix jacobian = jacobian(at);
        double[] target = corrected(jacobian, at);
        return new Step<>() {
            @Override
            public double[] target() {
                return target;
            }

            @Override
            public double[] simplified(double[] trial) {
                return corrected(jacobian, trial);
            }

            @Override
            public int branchIndex() {
                return (int) Math.signum(new LUDecomposition(jacobian, Double.MIN_NORMAL).getDeterminant());
            }
        };
    }

    @Override
    public CheckedStep<double[], Integer> checkedStep(double[] at, double tolerance) {
        double[] target = step(at, tolerance).target();
        double residual = distance(target, step(target, tolerance).target()).relativeTo(size(target));
        return new CheckedStep<>(target, 0, size(target).times(1e-15), 1, () -> new Residual(residual, true));
    }

    @Override
    public double[] interpolate(double[] from, double[] to, double fraction) {
        return IntStream.range(0, from.length)
                .mapToDouble(j -> from[j] + fraction * (to[j] - from[j]))
                .toArray();
    }

    @Override
    public Magnitudes size(double[] u) {
        return new Magnitudes(Arrays.stream(u).map(Math::abs).toArray());
    }

    @Override
    public Magnitudes distance(double[] a, double[] b) {
        return new Magnitudes(IntStream.range(0, a.length)
                .mapToDouble(j -> Math.abs(a[j] - b[j]))
                .toArray());
    }

    @Override
    public double relativeResidual(double[] u) {
        return Vectors.max(size(f.apply(u)).values());
    }
}
