/** Pseudo-arclength continuation on the block engine: curves of solutions, their folds and their crossings. */
@NullMarked
package io.twopoint.system.branch;

import org.jspecify.annotations.NullMarked;
