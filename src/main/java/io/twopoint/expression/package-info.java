/** The expression tree, its derivatives, and the programs compiled from it. */
@NullMarked
package io.twopoint.expression;

import org.jspecify.annotations.NullMarked;
