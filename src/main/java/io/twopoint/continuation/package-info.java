/** The path follower, for any family of nonlinear systems. */
@NullMarked
package io.twopoint.continuation;

import org.jspecify.annotations.NullMarked;
