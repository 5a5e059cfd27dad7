package io.twopoint.system.eigen.krylov;

import io.twopoint.core.Budget;
import io.twopoint.core.SolveFailure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The eigenpairs of a dense complex matrix, by the QR algorithm with explicit Wilkinson shifts and Givens rotations. An explicit
 * step chases no bulge, so it also converges on a graded matrix. See G. H. Golub and C. F. Van Loan, Matrix Computations,
 * chapter 7. A row holds real and imaginary parts in turn.
 *
 * <p>This stands in for Hipparchus in two cases. Its double-shift iteration gives up with "convergence failed" on some Arnoldi
 * matrices whose eigenvalues span many orders of magnitude, such as the one of order 32 or 36 for six modes of a free beam. And it
 * cannot be interrupted, so the real matrix of order 1,000 or so for 200 complex modes would overrun the time limit.
 */
final class ComplexSchur {
    private static final int MAX_STEPS = 60;

    private final int n;
    private final double[][] t;

    /** The adjoint of the Schur vectors, so that it is rotated by rows as {@code t} is. */
    private final double[][] z;

    private final Budget budget;

    /** The unitary matrix [c̄ s̄; -s c] on two neighbouring rows, the upper of which is k. */
    private record Rotation(int k, double cr, double ci, double sr, double si) {
        void rows(double[] upper, double[] lower, int from) {
            for (int j = 2 * from; j < upper.length; j += 2) {
                double ar = upper[j];
                double ai = upper[j + 1];
                double br = lower[j];
                double bi = lower[j + 1];
                upper[j] = cr * ar + ci * ai + sr * br + si * bi;
                upper[j + 1] = cr * ai - ci * ar + sr * bi - si * br;
                lower[j] = cr * br - ci * bi - sr * ar + si * ai;
                lower[j + 1] = cr * bi + ci * br - sr * ai - si * ar;
            }
        }

        /** The adjoint, from the right. */
        void columns(double[] row) {
            double ar = row[2 * k];
            double ai = row[2 * k + 1];
            double br = row[2 * k + 2];
            double bi = row[2 * k + 3];
            row[2 * k] = cr * ar - ci * ai + sr * br - si * bi;
            row[2 * k + 1] = cr * ai + ci * ar + sr * bi + si * br;
            row[2 * k + 2] = cr * br + ci * bi - sr * ar - si * ai;
            row[2 * k + 3] = cr * bi - ci * br - sr * ai + si * ar;
        }
    }

    private ComplexSchur(int n, Budget budget) {
        this.n = n;
        this.t = new double[n][2 * n];
        this.z = new double[n][2 * n];
        this.budget = budget;
    }

    static List<SmallEigenproblem.Pair> eigenpairs(Complex[][] matrix, Complex centre, Budget budget) {
        ComplexSchur schur = new ComplexSchur(matrix.length, budget);
        double scale = Math.max(Double.MIN_NORMAL, SmallEigenproblem.norm(matrix, centre));
        for (int i = 0; i < schur.n; i++) {
            schur.z[i][2 * i] = 1;
            for (int j = 0; j < schur.n; j++) {
                schur.add(i, j, (i == j ? matrix[i][j].subtract(centre) : matrix[i][j]).divide(scale));
            }
        }
        schur.toHessenberg();
        schur.toTriangular();
        return IntStream.range(0, schur.n)
                .mapToObj(k -> new SmallEigenproblem.Pair(
                        schur.entry(k, k).multiply(scale).add(centre), schur.eigenvector(k)))
                .toList();
    }

    private Complex entry(int i, int j) {
        return new Complex(t[i][2 * j], t[i][2 * j + 1]);
    }

    private double size(int i, int j) {
        return Math.abs(t[i][2 * j]) + Math.abs(t[i][2 * j + 1]);
    }

    private void add(int i, int j, Complex term) {
        t[i][2 * j] += term.getReal();
        t[i][2 * j + 1] += term.getImaginary();
    }

    /** Rotates the entry below (k, column) away. */
    private Rotation annihilate(int k, int column) {
        Complex a = entry(k, column);
        Complex b = entry(k + 1, column);
        double length = Math.hypot(a.norm(), b.norm());
        Rotation rotation = length < Double.MIN_NORMAL
                ? new Rotation(k, 1, 0, 0, 0)
                : new Rotation(
                        k,
                        a.getReal() / length,
                        a.getImaginary() / length,
                        b.getReal() / length,
                        b.getImaginary() / length);
        rotation.rows(t[k], t[k + 1], column);
        rotation.rows(z[k], z[k + 1], 0);
        Arrays.fill(t[k + 1], 2 * column, 2 * column + 2, 0);
        return rotation;
    }

    private void toHessenberg() {
        for (int column = 0; column < n - 2; column++) {
            budget.check();
            List<Rotation> rotations = new ArrayList<>();
            for (int k = n - 2; k > column; k--) {
                if (size(k + 1, column) != 0) {
                    rotations.add(annihilate(k, column));
                }
            }
            for (double[] row : t) {
                rotations.forEach(rotation -> rotation.columns(row));
            }
        }
    }

    private void toTriangular() {
        int steps = 0;
        for (int last = n - 1; last > 0; ) {
            budget.check();
            int first = last;
            while (first > 0
                    && size(first, first - 1)
                            > Math.ulp(1.0) * (size(first, first) + size(first - 1, first - 1) + 1e-30)) {
                first--;
            }
            if (first > 0) {
                Arrays.fill(t[first], 2 * first - 2, 2 * first, 0);
            }
            if (first == last) {
                last--;
                steps = 0;
            } else if (++steps > MAX_STEPS) {
                throw new SolveFailure(
                        SolveFailure.Code.NOT_CONVERGED,
                        "The QR algorithm did not converge. Try another near or count.");
            } else { // Every tenth shift is an exceptional one, which breaks a cycle.
                step(first, last, steps % 10 == 0 ? entry(last, last).add(size(last, last - 1)) : wilkinsonShift(last));
            }
        }
    }

    /** The eigenvalue of the last 2 × 2 block that is nearer to its last entry. */
    private Complex wilkinsonShift(int last) {
        Complex half = entry(last - 1, last - 1).subtract(entry(last, last)).divide(2);
        Complex product = entry(last - 1, last).multiply(entry(last, last - 1));
        Complex root = half.multiply(half).add(product).sqrt();
        Complex larger = half.add(root).norm() >= half.subtract(root).norm() ? half.add(root) : half.subtract(root);
        return larger.norm() == 0 ? entry(last, last) : entry(last, last).subtract(product.divide(larger));
    }

    private void step(int first, int last, Complex shift) {
        IntStream.rangeClosed(first, last).forEach(k -> add(k, k, shift.negate()));
        Rotation[] rotations =
                IntStream.range(first, last).mapToObj(k -> annihilate(k, k)).toArray(Rotation[]::new);
        for (int i = 0; i <= last; i++) {
            for (int k = Math.max(first, i - 1); k < last; k++) {
                rotations[k - first].columns(t[i]);
            }
        }
        IntStream.rangeClosed(first, last).forEach(k -> add(k, k, shift));
    }

    /** By back substitution, in which a difference of equal eigenvalues counts as a rounding error. */
    private Complex[] eigenvector(int k) {
        budget.check();
        double[] y = new double[2 * k + 2];
        y[2 * k] = 1;
        double least = Math.ulp(1.0) * (size(k, k) + 1e-30);
        for (int i = k - 1; i >= 0; i--) {
            double re = 0;
            double im = 0;
            for (int j = 2 * i + 2; j < y.length; j += 2) {
                re += t[i][j] * y[j] - t[i][j + 1] * y[j + 1];
                im += t[i][j] * y[j + 1] + t[i][j + 1] * y[j];
            }
            Complex difference = entry(k, k).subtract(entry(i, i));
            Complex next = new Complex(re, im).divide(difference.norm() < least ? new Complex(least) : difference);
            y[2 * i] = next.getReal();
            y[2 * i + 1] = next.getImaginary();
            if (next.norm() > 1e50) {
                Arrays.setAll(y, j -> y[j] / next.norm());
            }
        }
        double length = Math.sqrt(DoubleStream.of(y).map(each -> each * each).sum());
        double[] x = new double[2 * n];
        for (int i = 0; i <= k; i++) {
            for (int j = 0; j < x.length; j += 2) {
                x[j] += z[i][j] * y[2 * i] + z[i][j + 1] * y[2 * i + 1];
                x[j + 1] += z[i][j] * y[2 * i + 1] - z[i][j + 1] * y[2 * i];
            }
        }
        return IntStream.range(0, n)
                .mapToObj(i -> new Complex(x[2 * i] / length, x[2 * i + 1] / length))
                .toArray(Complex[]::new);
    }
}
