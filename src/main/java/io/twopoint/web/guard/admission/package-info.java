/** Decides whether a request may run now, by the memory, cores and threads that it needs, and limits its time. */
@NullMarked
package io.twopoint.web.guard.admission;

import org.jspecify.annotations.NullMarked;
