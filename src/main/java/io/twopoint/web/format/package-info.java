/** Streams replies as JSON, CSV or NumPy's .npy. */
@NullMarked
package io.twopoint.web.format;

import org.jspecify.annotations.NullMarked;
