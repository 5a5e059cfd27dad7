/** The guards are the filters that stand between a caller and the controllers. This package holds what they share. */
@NullMarked
package io.twopoint.web.guard;

import org.jspecify.annotations.NullMarked;
