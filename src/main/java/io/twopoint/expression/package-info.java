/** Text to an immutable tree; its derivatives, its ranges, and its values over blocks of doubles. */
@NullMarked
package io.twopoint.expression;

import org.jspecify.annotations.NullMarked;
