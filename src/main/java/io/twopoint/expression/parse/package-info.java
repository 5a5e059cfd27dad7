/** Reads text into an expression tree. */
@NullMarked
package io.twopoint.expression.parse;

import org.jspecify.annotations.NullMarked;
