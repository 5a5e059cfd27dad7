/** Finds the break points, zeros and narrow features of expressions, by interval arithmetic. */
@NullMarked
package io.twopoint.expression.analysis;

import org.jspecify.annotations.NullMarked;
