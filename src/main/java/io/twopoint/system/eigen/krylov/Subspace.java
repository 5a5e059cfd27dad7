package io.twopoint.system.eigen.krylov;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The invariant subspace of a cluster of eigenvalues on one mesh, by subspace iteration with a shift next to the cluster.
 * That is well conditioned even where the single modes are not: at a double eigenvalue, or a defective one.
 *
 * @param basis orthonormal
 * @param images the operator times each vector of the basis
 * @param residual the part of those that lies outside the subspace, relative to them
 */
record Subspace(ShiftInvert operator, List<StateVector> basis, List<StateVector> images, double residual) {
    /** The shift is so near that each step gains three digits. Many more steps mean that the cluster is not there. */
    private static final int MAX_STEPS = 24;

    /** An eigenvalue μ and its vector. */
    record Eigenpair(Complex value, StateVector vector) {}

    /** Iterates until the residual is rounding, or stops falling. */
    static Subspace iterate(ShiftInvert operator, List<StateVector> start) {
        Subspace current = of(operator, start);
        for (int step = 1; step < MAX_STEPS && current.residual > 1e-15; step++) {
            Subspace next = of(operator, current.images);
            if (next.residual > current.residual / 4 && current.residual < 1e-6) {
                return next;
            }
            current = next;
        }
        return current;
    }

    private static Subspace of(ShiftInvert operator, List<StateVector> span) {
        StateSpace space = operator.space();
        List<StateVector> basis = space.orthonormal(span);
        List<StateVector> images = basis.stream().map(operator::apply).toList();
        double residual = 0;
        for (StateVector image : images) {
            StateVector outside = image.copy();
            var unused = space.orthogonalise(outside, basis);
            residual = Math.max(residual, space.norm(outside) / space.norm(image));
        }
        return new Subspace(operator, basis, images, residual);
    }

    StateSpace space() {
        return operator.space();
    }

    /** The subspace as rounding might have made it. */
    Subspace perturbed(int seed) {
        List<StateVector> noisy = new ArrayList<>();
        for (int k = 0; k < images.size(); k++) {
            noisy.add(images.get(k).copy());
            noisy.get(k).add(Complex.ONE, operator.rounding(images.get(k), seed + 16 * k));
        }
        return new Subspace(operator, basis, noisy, residual);
    }

    private Complex[][] projection() {
        return basis.stream()
                .map(row ->
                        images.stream().map(image -> space().dot(row, image)).toArray(Complex[]::new))
                .toArray(Complex[][]::new);
    }

    private static Complex meanDiagonal(Complex[][] matrix) {
        return IntStream.range(0, matrix.length)
                .mapToObj(k -> matrix[k][k])
                .reduce(Complex.ZERO, Complex::add)
                .divide(matrix.length);
    }

    /** The mean of the eigenvalues, near enough. */
    Complex centre() {
        return operator.eigenvalue(meanDiagonal(projection()));
    }

    /** How far the operator is from having one eigenvalue with a full set of modes here, in the units of μ. */
    double spread() {
        Complex[][] matrix = projection();
        Complex mean = meanDiagonal(matrix);
        return SmallEigenproblem.norm(matrix, mean) * operator.gamma() / Math.pow(mean.norm(), 2);
    }

    /** The Rayleigh–Ritz pairs. The vectors are taken from the images, which are one step better than the basis. */
    List<Eigenpair> pairs() {
        Complex[][] matrix = projection();
        return SmallEigenproblem.solve(matrix, meanDiagonal(matrix), space().budget()).stream()
                .map(pair -> new Eigenpair(
                        operator.eigenvalue(pair.value()), StateVector.combination(images, pair.vector())))
                .toList();
    }
}
