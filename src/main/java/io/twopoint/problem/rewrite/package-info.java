/** Rewrites any problem into one canonical form, which keeps the block engine small. */
@NullMarked
package io.twopoint.problem.rewrite;

import org.jspecify.annotations.NullMarked;
