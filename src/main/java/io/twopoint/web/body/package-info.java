/** Reads a JSON body into a request record, noting every fault of shape on the way. */
@NullMarked
package io.twopoint.web.body;

import org.jspecify.annotations.NullMarked;
