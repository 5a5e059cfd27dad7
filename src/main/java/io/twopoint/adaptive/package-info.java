/** The mesh refinement loop, for any discretisation. */
@NullMarked
package io.twopoint.adaptive;

import org.jspecify.annotations.NullMarked;
