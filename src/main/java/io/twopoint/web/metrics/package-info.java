/** Where a request's time goes: Prometheus meters and the Server-Timing header. */
@NullMarked
package io.twopoint.web.metrics;

import org.jspecify.annotations.NullMarked;
