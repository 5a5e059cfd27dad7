/** Eigenvalue problems: their form, and what the two methods for them share. */
@NullMarked
package io.twopoint.system.eigen;

import org.jspecify.annotations.NullMarked;
