/** Orthogonal polynomials, their nodes and series, and piecewise polynomials. */
@NullMarked
package io.twopoint.polynomial;

import org.jspecify.annotations.NullMarked;
