/** The parts of the OpenAPI document that no single route or record holds. */
@NullMarked
package io.twopoint.web.openapi;

import org.jspecify.annotations.NullMarked;
