/** A nonlinear second-order equation as a sequence of linear ones (quasilinearisation). */
@NullMarked
package io.twopoint.scalar.nonlinear;

import org.jspecify.annotations.NullMarked;
