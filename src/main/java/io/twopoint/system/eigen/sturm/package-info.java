/** Sturm–Liouville problems, by shooting with a count of the zeros. */
@NullMarked
package io.twopoint.system.eigen.sturm;

import org.jspecify.annotations.NullMarked;
