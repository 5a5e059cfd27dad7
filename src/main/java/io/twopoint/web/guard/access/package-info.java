/** Decides who may call: API keys, the origins of web pages, and the security headers of every reply. */
@NullMarked
package io.twopoint.web.guard.access;

import org.jspecify.annotations.NullMarked;
