/** Twopoint. Only the HTTP interface is offered to users; every class is internal. */
@NullMarked
package io.twopoint;

import org.jspecify.annotations.NullMarked;
