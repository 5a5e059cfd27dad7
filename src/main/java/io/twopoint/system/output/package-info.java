/** The quantities that a caller reads from a solution, and their errors. */
@NullMarked
package io.twopoint.system.output;

import org.jspecify.annotations.NullMarked;
