/** Truncation, error, stability and warnings. */
@NullMarked
package io.twopoint.diagnostics;

import org.jspecify.annotations.NullMarked;
