/** What stands between a caller and the controllers: keys, limits, and admission by memory and work. */
@NullMarked
package io.twopoint.web.guard;

import org.jspecify.annotations.NullMarked;
