/** The request bodies, as the OpenAPI document describes them. */
@NullMarked
package io.twopoint.web.request;

import org.jspecify.annotations.NullMarked;
