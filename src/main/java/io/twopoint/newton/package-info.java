/** Nonlinear problems as a run of linear ones. */
@NullMarked
package io.twopoint.newton;

import org.jspecify.annotations.NullMarked;
