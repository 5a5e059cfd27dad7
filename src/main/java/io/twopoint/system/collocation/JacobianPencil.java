package io.twopoint.system.collocation;

import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.ScaledNorm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The matrices J + σ (K - J) on the straight way from a factored Jacobian J to the Jacobian K at another iterate. One is
 * singular where σ = -1/μ for an eigenvalue μ of J⁻¹ (K - J). Arnoldi's method finds the large ones in a few solves. Unlike
 * the sign of a determinant, they also show two singular points, or a double one.
 */
public final class JacobianPencil {
    /** A mode with |μ| ≥ 1 escapes only if it is less than about this fraction of the first vector. */
    private static final double OVERLOOKED = 1e-4;

    private static final int MAX_VECTORS = 10;

    private final CollocationMatrix matrix;
    private final Jacobian other;

    private JacobianPencil(CollocationMatrix matrix, Iterate other) {
        this.matrix = matrix;
        this.other = Jacobian.of(matrix.problem, other);
    }

    /** Estimates of the largest μ, by falling size. */
    public static List<Complex> eigenvalues(CollocationMatrix matrix, Iterate other) {
        return new JacobianPencil(matrix, other.on(matrix.base.mesh())).arnoldi();
    }

    private List<Complex> arnoldi() {
        Iterate first = matrix.response();
        int functions = first.variables().functions();
        double[] sizes = new double[functions];
        Arrays.setAll(
                sizes,
                j -> Math.max(Double.MIN_NORMAL, first.size(first.variables().of(j, 0))));
        ScaledNorm norm = new ScaledNorm(functions, sizes);
        List<Iterate> basis = new ArrayList<>(List.of(first.times(1 / norm.length(first))));
        RealMatrix hessenberg = MatrixUtils.createRealMatrix(MAX_VECTORS, MAX_VECTORS);
        for (double overlooked = 1; ; ) {
            int last = basis.size() - 1;
            Iterate next = matrix.solve(other.times(basis.get(last).times(-1))).plus(-1, basis.get(last));
            double image = norm.length(next);
            for (int i = 0; i <= last; i++) {
                hessenberg.setEntry(i, last, norm.dot(basis.get(i), next));
                next = next.plus(-hessenberg.getEntry(i, last), basis.get(i));
            }
            double rest = norm.length(next);
            if (!Double.isFinite(image + rest)) {
                throw CollocationMatrix.singular();
            }
            overlooked *= rest;
            if (overlooked <= OVERLOOKED || rest <= 1e-8 * image || basis.size() == MAX_VECTORS) {
                return ritzValues(hessenberg.getSubMatrix(0, last, 0, last));
            }
            hessenberg.setEntry(last + 1, last, rest);
            basis.add(next.times(1 / rest));
        }
    }

    private static List<Complex> ritzValues(RealMatrix hessenberg) {
        try {
            return Stream.of(
                            hessenberg.getRowDimension() == 1
                                    ? new Complex[] {new Complex(hessenberg.getEntry(0, 0))}
                                    : new EigenDecompositionNonSymmetric(hessenberg).getEigenvalues())
                    .sorted(Comparator.comparingDouble(mu -> -mu.norm()))
                    .toList();
        } catch (MathRuntimeException noConvergence) {
            throw CollocationMatrix.singular();
        }
    }
}
