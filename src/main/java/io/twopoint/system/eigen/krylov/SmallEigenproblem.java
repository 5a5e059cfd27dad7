package io.twopoint.system.eigen.krylov;

import io.twopoint.core.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;

/**
 * The eigenpairs of a small dense matrix, by the QR algorithm of Hipparchus. That takes real matrices only. A complex A + iB
 * is given to it as [A -B; B A], which has the conjugate eigenvalues too. A shift first moves the true ones into the upper
 * half plane, which tells the two sets apart.
 *
 * <p>Where the library fails, and for large matrices, {@link ComplexSchur} takes over. Its header has the reasons.
 */
final class SmallEigenproblem {
    /** @param vector of length 1 */
    record Pair(Complex value, Complex[] vector) {}

    /** The library cannot be interrupted. Up to this order it takes a fraction of a second. */
    private static final int MAX_ORDER = 100;

    private SmallEigenproblem() {}

    /** The Frobenius norm of the matrix less the shift times the identity. */
    static double norm(Complex[][] matrix, Complex shift) {
        double largest = 0;
        double sum = 0;
        for (int pass = 0; pass < 2; pass++) { // The second pass is scaled, so that no square overflows.
            for (int i = 0; i < matrix.length; i++) {
                for (int j = 0; j < matrix.length; j++) {
                    double size = (i == j ? matrix[i][j].subtract(shift) : matrix[i][j]).norm();
                    largest = Math.max(largest, size);
                    sum += pass == 0 || size == 0 ? 0 : (size / largest) * (size / largest);
                }
            }
        }
        return largest * Math.sqrt(sum);
    }

    /** @param centre taken off the diagonal first, so that eigenvalues near it keep their differences */
    static List<Pair> solve(Complex[][] matrix, Complex centre, Budget budget) {
        try {
            return matrix.length <= MAX_ORDER
                    ? byLibrary(matrix, centre)
                    : ComplexSchur.eigenpairs(matrix, centre, budget);
        } catch (MathRuntimeException stalled) {
            return ComplexSchur.eigenpairs(matrix, centre, budget);
        }
    }

    private static List<Pair> byLibrary(Complex[][] matrix, Complex centre) {
        int n = matrix.length;
        double scale = 8 * norm(matrix, centre);
        if (scale == 0 || n == 1) {
            return IntStream.range(0, n)
                    .mapToObj(k -> new Pair(matrix[k][k], unit(n, k)))
                    .toList();
        }
        boolean isReal = Stream.of(matrix).flatMap(Stream::of).allMatch(entry -> entry.getImaginary() == 0);
        Complex lift = new Complex(0, isReal ? 0 : 0.15);
        double[][] real = new double[isReal ? n : 2 * n][isReal ? n : 2 * n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                Complex entry =
                        i == j ? matrix[i][j].subtract(centre).divide(scale).add(lift) : matrix[i][j].divide(scale);
                if (isReal) {
                    real[i][j] = entry.getReal();
                } else { // The parts are interleaved, which keeps the matrix nearly Hessenberg.
                    real[2 * i][2 * j] = entry.getReal();
                    real[2 * i + 1][2 * j + 1] = entry.getReal();
                    real[2 * i + 1][2 * j] = entry.getImaginary();
                    real[2 * i][2 * j + 1] = -entry.getImaginary();
                }
            }
        }
        EigenDecompositionNonSymmetric decomposition =
                new EigenDecompositionNonSymmetric(new Array2DRowRealMatrix(real, false), Math.ulp(1.0));
        Complex[] values = decomposition.getEigenvalues();
        List<Pair> pairs = new ArrayList<>();
        for (int k = 0; k < values.length; k++) {
            if (isReal || values[k].getImaginary() > 0) {
                Complex[] all = decomposition.getEigenvector(k).toArray();
                Complex[] vector = IntStream.range(0, n)
                        .mapToObj(i -> all[isReal ? i : 2 * i])
                        .toArray(Complex[]::new);
                double length = Stream.of(vector).mapToDouble(Complex::norm).reduce(0, Math::hypot);
                Arrays.setAll(vector, i -> vector[i].divide(length));
                pairs.add(new Pair(values[k].subtract(lift).multiply(scale).add(centre), vector));
            }
        }
        return pairs;
    }

    private static Complex[] unit(int length, int index) {
        return IntStream.range(0, length)
                .mapToObj(i -> i == index ? Complex.ONE : Complex.ZERO)
                .toArray(Complex[]::new);
    }
}
