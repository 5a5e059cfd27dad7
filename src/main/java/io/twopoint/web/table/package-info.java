/** Reads a table of measured values from a text file as people save it, and refuses where it would have to guess. */
@NullMarked
package io.twopoint.web.table;

import org.jspecify.annotations.NullMarked;
