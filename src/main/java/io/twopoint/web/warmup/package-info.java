/** Runs the common paths before readiness, so that the first callers do not wait for classes to load and compile. */
@NullMarked
package io.twopoint.web.warmup;

import org.jspecify.annotations.NullMarked;
