/** One linear solve on a fixed mesh, by a three-point difference scheme. */
@NullMarked
package io.twopoint.scalar.difference;

import org.jspecify.annotations.NullMarked;
