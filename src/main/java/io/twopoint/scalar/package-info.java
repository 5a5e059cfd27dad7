/** The tridiagonal engine's problem: one second-order equation with a condition at each end. */
@NullMarked
package io.twopoint.scalar;

import org.jspecify.annotations.NullMarked;
