/** Turns request records into the solver's tasks, or refuses them with all their faults. */
@NullMarked
package io.twopoint.web.convert;

import org.jspecify.annotations.NullMarked;
