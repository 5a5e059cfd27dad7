/** Truncation error, error estimates, stability checks and warnings. */
@NullMarked
package io.twopoint.scalar.diagnostics;

import org.jspecify.annotations.NullMarked;
