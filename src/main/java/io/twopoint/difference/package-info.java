/** One linear solve by finite differences on a fixed mesh. */
@NullMarked
package io.twopoint.difference;

import org.jspecify.annotations.NullMarked;
