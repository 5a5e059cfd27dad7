/** Meshes, piecewise polynomial solutions on them, and expressions evaluated along those. */
@NullMarked
package io.twopoint.system.mesh;

import org.jspecify.annotations.NullMarked;
