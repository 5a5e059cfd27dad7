/** The stateless entry: a task in, a solution out. */
@NullMarked
package io.twopoint.solver;

import org.jspecify.annotations.NullMarked;
