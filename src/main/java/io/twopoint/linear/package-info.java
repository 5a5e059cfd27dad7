/** Tridiagonal systems, held as couplings and row sums. */
@NullMarked
package io.twopoint.linear;

import org.jspecify.annotations.NullMarked;
