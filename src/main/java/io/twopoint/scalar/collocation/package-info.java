/** One linear solve to a tolerance, by piecewise collocation. */
@NullMarked
package io.twopoint.scalar.collocation;

import org.jspecify.annotations.NullMarked;
