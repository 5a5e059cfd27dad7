/** One linearised problem: its collocation equations, their solution, and its error. */
@NullMarked
package io.twopoint.system.collocation;

import org.jspecify.annotations.NullMarked;
