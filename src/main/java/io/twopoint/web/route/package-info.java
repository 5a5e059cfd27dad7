/** The controllers, and the admitted request through which they call the solver and reply. */
@NullMarked
package io.twopoint.web.route;

import org.jspecify.annotations.NullMarked;
