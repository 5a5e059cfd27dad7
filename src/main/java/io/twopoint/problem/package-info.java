/** A valid problem: equation, conditions and meshes; failures and the work budget. */
@NullMarked
package io.twopoint.problem;

import org.jspecify.annotations.NullMarked;
