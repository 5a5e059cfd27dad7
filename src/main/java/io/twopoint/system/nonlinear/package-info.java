/** A problem in canonical form as a system for Newton's method, with its guesses and homotopies. */
@NullMarked
package io.twopoint.system.nonlinear;

import org.jspecify.annotations.NullMarked;
