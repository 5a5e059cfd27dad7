/** One linear solve to a tolerance, by piecewise collocation. */
@NullMarked
package io.twopoint.collocation;

import org.jspecify.annotations.NullMarked;
