package io.twopoint.study.eigen;

import io.twopoint.solver.Solution;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * One mode, as the caller is told it.
 *
 * @param error a bound on the modulus of the error of the value
 * @param index the zeros inside the domain, for a Sturm–Liouville problem
 */
public record Eigenmode(
        Complex value, double error, @Nullable Integer index, Solution solution) {}
