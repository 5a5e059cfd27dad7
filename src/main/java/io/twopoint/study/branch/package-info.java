/** The diagram of all solutions along the branches of a problem, as a parameter varies. */
@NullMarked
package io.twopoint.study.branch;

import org.jspecify.annotations.NullMarked;
