/** Complex expressions as pairs of real ones. */
@NullMarked
package io.twopoint.expression.complex;

import org.jspecify.annotations.NullMarked;
