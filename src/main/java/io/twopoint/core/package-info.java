/** What every other package needs: the work budget, failures and warnings, intervals, and columns of numbers. */
@NullMarked
package io.twopoint.core;

import org.jspecify.annotations.NullMarked;
