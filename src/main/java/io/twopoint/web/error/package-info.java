/** The one form in which every request is refused: RFC 9457 problem details with a stable code. */
@NullMarked
package io.twopoint.web.error;

import org.jspecify.annotations.NullMarked;
