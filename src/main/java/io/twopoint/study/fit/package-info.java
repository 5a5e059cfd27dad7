/** Finds the parameters of a problem from readings of its solution, by least squares. */
@NullMarked
package io.twopoint.study.fit;

import org.jspecify.annotations.NullMarked;
