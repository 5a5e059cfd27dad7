package io.twopoint.system.eigen.krylov;

import io.twopoint.system.collocation.Pencil;
import io.twopoint.system.mesh.Iterate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The operator whose eigenvalues are θ = γ / (μ - σ), so that those μ nearest to the shift σ dominate. A polynomial problem is
 * linearised in its companion form, as in F. Tisseur and K. Meerbergen, The quadratic eigenvalue problem, SIAM Review 43
 * (2001), which still takes one solve with P(σ) for each product.
 *
 * @param gamma the unit of μ - σ, which keeps the parts of a vector of one size
 */
record ShiftInvert(StateSpace space, Complex shift, double gamma, boolean isComplex, Pencil.Shifted factors) {
    /** @param typical a vector with the sizes to expect, if one is known */
    static ShiftInvert of(
            Pencils pencils, StateSpace space, Complex shift, double gamma, @Nullable StateVector typical) {
        boolean isComplex = pencils.isComplexAt(shift);
        Iterate scale = typical == null ? space.zero(isComplex) : space.iterate(typical, 0);
        return new ShiftInvert(
                space, shift, gamma, isComplex, pencils.of(isComplex).at(shift.getReal(), shift.getImaginary(), scale));
    }

    StateVector apply(StateVector vector) {
        List<Iterate> terms = space.iterates(vector);
        List<Iterate> result = new ArrayList<>(List.of(factors.respond(terms, gamma)));
        result.addAll(terms.subList(0, terms.size() - 1));
        return space.vector(result);
    }

    /** One sample of the error that rounding has caused in a result of {@link #apply}. */
    StateVector rounding(StateVector result, int seed) {
        return space.vector(List.of(factors.rounding(space.iterate(result, 0), seed)));
    }

    /** A random vector of length 1 in the operator's range, so that it meets the equations that hold no eigenvalue. */
    StateVector start(SplittableRandom random) {
        StateVector vector = space.random(random, isComplex);
        for (int k = 0; k < space.degree; k++) {
            vector = apply(vector);
            double norm = space.norm(vector);
            vector = norm == 0 ? vector : vector.times(new Complex(1 / norm));
        }
        return vector;
    }

    Complex eigenvalue(Complex theta) {
        return theta.reciprocal().multiply(gamma).add(shift);
    }
}
