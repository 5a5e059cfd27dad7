/** Elimination for the bordered block-bidiagonal systems that collocation gives. */
@NullMarked
package io.twopoint.linear.block;

import org.jspecify.annotations.NullMarked;
