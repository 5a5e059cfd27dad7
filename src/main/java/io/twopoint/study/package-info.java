/** Convergence studies, sweeps and stencils, and what they share with the studies in the packages below. */
@NullMarked
package io.twopoint.study;

import org.jspecify.annotations.NullMarked;
