/** The controllers. */
@NullMarked
package io.twopoint.web.route;

import org.jspecify.annotations.NullMarked;
