/** The Prometheus meters of solves and their phases. */
@NullMarked
package io.twopoint.web.metrics;

import org.jspecify.annotations.NullMarked;
