package io.twopoint.system.eigen.krylov;

import io.twopoint.core.Budget;
import io.twopoint.system.mesh.Iterate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.hipparchus.complex.Complex;

/**
 * The block Arnoldi method, one vector at a time as A. Ruhe proposed; see Y. Saad, Numerical Methods for Large Eigenvalue
 * Problems (SIAM, 2011). With b starting vectors it finds up to b copies of a multiple eigenvalue.
 */
final class Arnoldi {
    /** What is left of a vector after orthogonalising is rounding if it is below this fraction. */
    private static final double DEPENDENT = 1e-13;

    /** A Ritz value has converged once its residual is this fraction of it. Each is refined later. */
    private static final double CONVERGED = 1e-7;

    /** A Ritz value below this fraction of the norm cannot be told from an infinite μ. */
    private static final double NEGLIGIBLE = 1e-12;

    /** An approximate eigenvalue μ, and its vector in the basis. */
    record Ritz(Complex value, boolean hasConverged, Complex[] weights) {}

    final ShiftInvert operator;

    private final Budget budget;
    private final List<StateVector> basis = new ArrayList<>();
    private final List<Complex[]> columns = new ArrayList<>();
    private boolean isFinite = true;
    private double norm;

    Arnoldi(ShiftInvert operator, int blockSize, Budget budget) {
        this.operator = operator;
        this.budget = budget;
        SplittableRandom random = new SplittableRandom(blockSize);
        for (int k = 0; k < blockSize; k++) {
            var unused = append(operator.start(random));
        }
    }

    /** Adds what is new in a vector to the basis, and returns its components. */
    private Complex[] append(StateVector vector) {
        StateSpace space = operator.space();
        budget.reserve(2L * Double.BYTES * space.length() * (basis.size() + 8) + 256L * basis.size() * basis.size());
        double before = space.norm(vector);
        Complex[] components = space.orthogonalise(vector, basis);
        double after = space.norm(vector);
        isFinite &= Double.isFinite(before);
        if (after > DEPENDENT * before) {
            components = Arrays.copyOf(components, components.length + 1);
            components[basis.size()] = new Complex(after);
            basis.add(vector.times(new Complex(1 / after)));
        }
        return components;
    }

    void extendTo(int dimension) {
        while (columns.size() < Math.min(dimension, basis.size()) && isFinite) {
            columns.add(append(operator.apply(basis.get(columns.size()))));
        }
    }

    /** False if the shift is an eigenvalue. */
    boolean isFinite() {
        return isFinite;
    }

    /**
     * The distance from the shift of an eigenvalue that would account for the operator's norm, as {@link #ritzValues}
     * last found it.
     */
    double nearestDistance() {
        return operator.gamma() / norm;
    }

    /** Whether the basis spans an invariant subspace, so that there is nothing more to find. */
    boolean isExhausted() {
        return columns.size() == basis.size();
    }

    /** The Ritz values of the space so far, by distance from the shift. */
    List<Ritz> ritzValues() {
        int m = columns.size();
        Complex[][] matrix = new Complex[m][m];
        for (int i = 0; i < m; i++) {
            int row = i;
            Arrays.setAll(matrix[i], j -> entry(row, j));
        }
        norm = SmallEigenproblem.norm(matrix, Complex.ZERO);
        List<SmallEigenproblem.Pair> pairs = SmallEigenproblem.solve(matrix, Complex.ZERO, budget);
        budget.check();
        return pairs.stream()
                .filter(pair -> pair.value().norm() > NEGLIGIBLE * norm)
                .sorted(Comparator.comparingDouble(pair -> -pair.value().norm()))
                .map(pair -> new Ritz(
                        operator.eigenvalue(pair.value()),
                        residual(pair.vector()) <= CONVERGED * pair.value().norm(),
                        pair.vector()))
                .toList();
    }

    private Complex entry(int row, int column) {
        return row < columns.get(column).length ? columns.get(column)[row] : Complex.ZERO;
    }

    private double residual(Complex[] weights) {
        double length = 0;
        for (int row = weights.length; row < basis.size(); row++) {
            Complex sum = Complex.ZERO;
            for (int j = 0; j < weights.length; j++) {
                sum = sum.add(entry(row, j).multiply(weights[j]));
            }
            length = Math.hypot(length, sum.norm());
        }
        return length;
    }

    Iterate mode(Ritz ritz) {
        budget.check();
        return operator.space().iterate(StateVector.combination(basis, ritz.weights()), 0);
    }
}
