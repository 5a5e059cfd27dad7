/** Any valid problem, as the caller stated it: unknowns, equations, conditions and parameters. */
@NullMarked
package io.twopoint.problem;

import org.jspecify.annotations.NullMarked;
