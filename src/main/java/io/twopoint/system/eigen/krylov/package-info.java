/** Eigenvalue problems of any kind, by shift and invert on the collocation equations. */
@NullMarked
package io.twopoint.system.eigen.krylov;

import org.jspecify.annotations.NullMarked;
