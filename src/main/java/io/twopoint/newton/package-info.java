/** The damped Newton method, for any nonlinear system. */
@NullMarked
package io.twopoint.newton;

import org.jspecify.annotations.NullMarked;
