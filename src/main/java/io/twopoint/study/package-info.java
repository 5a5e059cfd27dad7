/** Convergence studies, sweeps and stencils. */
@NullMarked
package io.twopoint.study;

import org.jspecify.annotations.NullMarked;
