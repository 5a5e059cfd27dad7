/** Elimination for tridiagonal systems, and what it tells about their inverses. */
@NullMarked
package io.twopoint.linear.tridiagonal;

import org.jspecify.annotations.NullMarked;
