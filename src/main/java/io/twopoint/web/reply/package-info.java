/** The reply bodies, as the OpenAPI document describes them. */
@NullMarked
package io.twopoint.web.reply;

import org.jspecify.annotations.NullMarked;
