package io.twopoint.system.eigen.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.twopoint.core.Budget;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class ComplexSchurTest {
    /** A tridiagonal Toeplitz matrix has the eigenvalues a + 2 √(b c) cos(k π / (n + 1)). Its rows and columns are shuffled. */
    @Test
    void findsEveryEigenpair() {
        int n = 13;
        Complex a = new Complex(1, 2);
        Complex b = new Complex(0.5, 1);
        Complex c = new Complex(-1, 0.25);
        Complex[][] matrix = new Complex[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                matrix[5 * i % n][5 * j % n] = i == j ? a : j == i + 1 ? b : j == i - 1 ? c : Complex.ZERO;
            }
        }
        List<SmallEigenproblem.Pair> pairs = ComplexSchur.eigenpairs(matrix, Complex.ZERO, Budget.UNLIMITED);
        for (int k = 1; k <= n; k++) {
            Complex expected = b.multiply(c)
                    .sqrt()
                    .multiply(2 * Math.cos(k * Math.PI / (n + 1)))
                    .add(a);
            assertThat(pairs)
                    .filteredOn(pair -> pair.value().subtract(expected).norm() < 1e-13)
                    .hasSize(1);
        }
        for (SmallEigenproblem.Pair pair : pairs) {
            assertThat(Stream.of(pair.vector()).mapToDouble(Complex::norm).reduce(0, Math::hypot))
                    .isCloseTo(1, within(1e-13));
            for (int i = 0; i < n; i++) {
                Complex residual = pair.value().multiply(pair.vector()[i]).negate();
                for (int j = 0; j < n; j++) {
                    residual = residual.add(matrix[i][j].multiply(pair.vector()[j]));
                }
                assertThat(residual.norm()).isLessThan(1e-13);
            }
        }
    }
}
