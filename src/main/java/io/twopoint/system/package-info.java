/** The block engine: any problem in canonical form, solved to a tolerance by collocation. */
@NullMarked
package io.twopoint.system;

import org.jspecify.annotations.NullMarked;
