/** What an operator may set. */
@NullMarked
package io.twopoint.web.settings;

import org.jspecify.annotations.NullMarked;
