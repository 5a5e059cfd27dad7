/** The derivatives of a solution of the block engine by its parameters, and their errors. */
@NullMarked
package io.twopoint.system.sensitivity;

import org.jspecify.annotations.NullMarked;
